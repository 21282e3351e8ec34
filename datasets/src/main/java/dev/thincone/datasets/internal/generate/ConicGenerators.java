package dev.thincone.datasets.internal.generate;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.problem.Checks;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Test problems from the literature on conic methods. */
public final class ConicGenerators {
  private ConicGenerators() {}

  /**
   * The smallest ball around the balls of Liang, Sun and Toh, "An Inexact Augmented Lagrangian
   * Method for Second-Order Cone Programming with Applications". Their sequence has the period
   * 4096, so balls may repeat.
   */
  public static Problem enclosingBall(int balls, int dimension) {
    Checks.that(
        balls > 0 && dimension > 0,
        "the number of balls and the dimension must be positive",
        Math.min(balls, dimension));
    double[][] centres = new double[balls][dimension];
    double[] radii = new double[balls];
    PrimitiveIterator.OfDouble values =
        IntStream.iterate(7, state -> (445 * state + 1) % 4096)
            .skip(1)
            .mapToDouble(state -> state / 40.96)
            .iterator();
    for (int k = 0; k < balls; k++) {
      radii[k] = values.nextDouble();
      Arrays.setAll(centres[k], i -> values.nextDouble());
    }
    return enclosingBall(centres, radii);
  }

  /** The smallest ball around these. Block 0 holds the radius and then the centre. */
  public static Problem enclosingBall(double[][] centres, double[] radii) {
    int dimension = centres[0].length;
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int ball = builder.addBlock(Cone.FREE, dimension + 1);
    builder.addObjectiveCoefficient(ball, 0, 1);
    for (int k = 0; k < radii.length; k++) {
      int difference = builder.addBlock(Cone.SECOND_ORDER, dimension + 1);
      for (int i = 0; i <= dimension; i++) {
        int row = builder.addRow(Relation.EQUAL, i == 0 ? radii[k] : centres[k][i - 1]);
        builder.addCoefficient(row, ball, i, 1).addCoefficient(row, difference, i, -1);
      }
    }
    return builder.build();
  }

  /**
   * Nie and Wang's relaxation of the best rank-one approximation of a tensor with equal sides. X is
   * the moment matrix of the Kronecker product of all factors but the last, with trace 1; the
   * optimum bounds the square of the tensor's spectral norm.
   *
   * @param tensor side^order entries, with the last index running fastest
   */
  public static Problem rankOneApproximation(double[] tensor, int side) {
    int n = tensor.length / side;
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    int block = builder.addBlock(Cone.SEMIDEFINITE, n);
    int trace = builder.addRow(Relation.EQUAL, 1);
    for (int i = 0; i < n; i++) {
      builder.addEntry(trace, block, i, i, 1);
    }
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        builder.addObjectiveEntry(
            block, i, j, VectorKernels.scalar().dot(tensor, i * side, tensor, j * side, side));
        // The same moment, with the smaller digit of each factor in the first index.
        int low = 0;
        for (int place = 1; place < n; place *= side) {
          low += place * Math.min(i / place % side, j / place % side);
        }
        if (low != i) {
          int row = builder.addRow(Relation.EQUAL, 0);
          builder.addEntry(row, block, low, i + j - low, 1).addEntry(row, block, i, j, -1);
        }
      }
    }
    return builder.build();
  }

  /** The same for a tensor of independent standard normal entries. */
  public static Problem randomRankOneApproximation(int side, int order, long seed) {
    Checks.that(
        side > 1 && order > 1,
        "a tensor's side and order must be at least 2",
        Math.min(side, order));
    Checks.that(
        Math.pow(side, order - 1) <= 30_000,
        "side^(order - 1) must be at most 30000",
        Math.pow(side, order - 1));
    var random = new SplittableRandom(seed);
    double[] tensor = new double[(int) Math.pow(side, order)];
    Arrays.setAll(tensor, at -> random.nextGaussian());
    return rankOneApproximation(tensor, side);
  }
}
