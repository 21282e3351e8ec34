package dev.thincone.datasets;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.problem.Checks;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A sparse semidefinite program whose optimum is known by construction.
 *
 * <p>The indices are dealt into as many classes as the rank, and row i of U is sᵢ times its class's
 * unit vector. The slack Z is a sum of terms (eᵢ/sᵢ − eⱼ/sⱼ)(eᵢ/sᵢ − eⱼ/sⱼ)ᵀ over pairs that
 * connect each class, so it is sparse and semidefinite with ZU = 0. The first row is the trace, the
 * others are sparse and random, and so is y. Then b = A(UUᵀ) and C = Σ yᵢAᵢ − Z make UUᵀ and y
 * optimal.
 */
public final class PlantedProgram {
  private static final int ENTRIES_PER_ROW = 3;

  /** Random links of each index to earlier ones of its class. */
  private static final int LINKS = 2;

  private final ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
  private final double[] lengths;
  private final int rank;
  private final Problem problem;
  private double optimum;

  private PlantedProgram(int order, int rows, int rank, RandomGenerator random) {
    this.rank = rank;
    builder.addBlock(Cone.SEMIDEFINITE, order);
    lengths = new double[order];
    Arrays.setAll(lengths, i -> random.nextDouble(0.5, 1.5) * (random.nextBoolean() ? 1 : -1));
    for (int i = rank; i < order; i++) {
      for (int link = 0; link < LINKS; link++) {
        int j = i - rank * (1 + random.nextInt(i / rank));
        builder.addObjectiveEntry(0, i, i, -1 / (lengths[i] * lengths[i]));
        builder.addObjectiveEntry(0, j, j, -1 / (lengths[j] * lengths[j]));
        builder.addObjectiveEntry(0, i, j, 1 / (lengths[i] * lengths[j]));
      }
    }
    int[] all = IntStream.range(0, order).toArray();
    addRow(all, all, random.doubles(order).map(unused -> 1).toArray(), random.nextGaussian());
    for (int row = 1; row < rows; row++) {
      addRow(
          random.ints(ENTRIES_PER_ROW, 0, order).toArray(),
          random.ints(ENTRIES_PER_ROW, 0, order).toArray(),
          random.doubles(ENTRIES_PER_ROW, -1, 1).toArray(),
          random.nextGaussian());
    }
    problem = builder.build();
  }

  /**
   * Draws a maximisation with one block, and a solution of this rank.
   *
   * @throws IllegalArgumentException if a size is out of range
   */
  public static PlantedProgram random(int order, int rows, int rank, long seed) {
    Checks.that(rank > 0 && rank <= order, "the rank must lie between 1 and the order", rank);
    Checks.that(rows > 0, "the number of constraints must be positive", rows);
    return new PlantedProgram(order, rows, rank, new SplittableRandom(seed));
  }

  /** The problem. */
  public Problem problem() {
    return problem;
  }

  /** Its optimal value. */
  public double optimum() {
    return optimum;
  }

  private void addRow(int[] is, int[] js, double[] values, double multiplier) {
    double target = 0;
    for (int t = 0; t < values.length; t++) {
      if ((is[t] - js[t]) % rank == 0) {
        target += (is[t] == js[t] ? 1 : 2) * values[t] * lengths[is[t]] * lengths[js[t]];
      }
    }
    int row = builder.addRow(Relation.EQUAL, target);
    for (int t = 0; t < values.length; t++) {
      builder
          .addEntry(row, 0, is[t], js[t], values[t])
          .addObjectiveEntry(0, is[t], js[t], multiplier * values[t]);
    }
    optimum += multiplier * target;
  }
}
