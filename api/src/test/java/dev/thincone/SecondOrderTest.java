package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.datasets.internal.generate.ConicGenerators;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The problems of Liang, Sun and Toh, each against an answer found in another way. */
class SecondOrderTest {
  private static final Settings SETTINGS = Settings.defaults().withTolerance(1e-8);

  /** The radii are bracketed by feasible primal and dual points from another solver. */
  @ParameterizedTest
  @CsvSource({
    "100, 10, IPM, 190.9769748",
    "100, 10, SSN, 190.9769748",
    "1000, 400, SSN, 679.6031723"
  })
  void enclosingBall(int balls, int dimension, Method method, double radius) {
    assertOptimum(ConicGenerators.enclosingBall(balls, dimension), method, radius);
  }

  /** With H = VΛVᵀ, the minimiser on the sphere is −(H + μI)⁻¹c for the μ that gives it norm 1. */
  @ParameterizedTest
  @EnumSource(names = {"IPM", "SSN"})
  void trustRegionAgreesWithTheSecularEquation(Method method) {
    int d = 120;
    var random = new SplittableRandom(1);
    RealMatrix p = MatrixUtils.createRealMatrix(d, d);
    IntStream.range(0, d).forEach(i -> p.setRow(i, random.doubles(d).toArray()));
    RealMatrix h =
        p.multiply(MatrixUtils.createRealDiagonalMatrix(gaussian(d, random)))
            .multiply(p.transpose());
    double[] c = gaussian(d, random);
    var eigen = new EigenDecomposition(h.add(h.transpose()).scalarMultiply(0.5));
    double least = eigen.getRealEigenvalue(d - 1);
    double[] g = eigen.getVT().operate(c);
    double[] values =
        Arrays.stream(eigen.getRealEigenvalues()).map(value -> value - least).toArray();
    double mu =
        new BrentSolver(1e-14)
            .solve(
                1000,
                t ->
                    IntStream.range(0, d)
                            .mapToDouble(k -> Math.pow(g[k] / (values[k] + t), 2))
                            .sum()
                        - 1,
                1e-9,
                1e3);
    double optimum =
        -(mu + IntStream.range(0, d).mapToDouble(k -> g[k] * g[k] / (values[k] + mu)).sum()) / 2;

    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int ball = builder.addBlock(Cone.SECOND_ORDER, d + 1);
    builder.addCoefficient(builder.addRow(Relation.EQUAL, 1), ball, 0, 1);
    for (int i = 0; i < d; i++) {
      builder.addObjectiveCoefficient(ball, i + 1, c[i]);
      for (int j = i; j < d; j++) {
        builder.addQuadraticEntry(
            ball, i + 1, ball, j + 1, h.getEntry(i, j) - (i == j ? least : 0));
      }
    }
    assertOptimum(builder.build(), method, optimum);
  }

  /** Minimises ‖Bx − w‖ + λ‖x‖₁, with x = p − q. */
  @ParameterizedTest
  @EnumSource(names = {"IPM", "SSN"})
  void squareRootLassoAgreesWithCoordinateDescent(Method method) {
    int m = 60;
    int d = 400;
    double lambda = 2;
    var random = new SplittableRandom(2);
    double[][] columns = new double[d][];
    Arrays.setAll(columns, j -> gaussian(m, random));
    double[] w = gaussian(m, random);
    Arrays.setAll(w, i -> w[i] + 3 * columns[0][i] - 2 * columns[1][i] + columns[2][i]);

    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int parts = builder.addBlock(Cone.NONNEGATIVE, 2 * d);
    int misfit = builder.addBlock(Cone.SECOND_ORDER, m + 1);
    builder.addObjectiveCoefficient(misfit, 0, 1);
    IntStream.range(0, 2 * d).forEach(j -> builder.addObjectiveCoefficient(parts, j, lambda));
    for (int i = 0; i < m; i++) {
      int row = builder.addRow(Relation.EQUAL, w[i]);
      builder.addCoefficient(row, misfit, i + 1, -1);
      for (int j = 0; j < d; j++) {
        builder
            .addCoefficient(row, parts, j, columns[j][i])
            .addCoefficient(row, parts, d + j, -columns[j][i]);
      }
    }
    assertOptimum(builder.build(), method, descend(columns, w, lambda));
  }

  /** The scaled Lasso: soft thresholding at λ times the current misfit. */
  private static double descend(double[][] columns, double[] w, double lambda) {
    double[] x = new double[columns.length];
    double[] misfit = w.clone();
    for (int sweep = 0; sweep < 500; sweep++) {
      double threshold = lambda * Norms.of(misfit);
      for (int j = 0; j < x.length; j++) {
        double squared = Norms.squared(columns[j]);
        double pull = squared * x[j];
        for (int i = 0; i < w.length; i++) {
          pull += columns[j][i] * misfit[i];
        }
        double next = Math.signum(pull) * Math.max(0, Math.abs(pull) - threshold) / squared;
        for (int i = 0; i < w.length; i++) {
          misfit[i] -= (next - x[j]) * columns[j][i];
        }
        x[j] = next;
      }
    }
    return Norms.of(misfit) + lambda * Arrays.stream(x).map(Math::abs).sum();
  }

  private static double[] gaussian(int length, SplittableRandom random) {
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }

  private static void assertOptimum(Problem problem, Method method, double optimum) {
    Solution solution = Thincone.solve(problem, SETTINGS.withMethod(method));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.measures().primalObjective())
        .isCloseTo(optimum, within(1e-7 * (1 + Math.abs(optimum))));
  }
}
