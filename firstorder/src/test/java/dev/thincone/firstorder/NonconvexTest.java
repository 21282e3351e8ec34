package dev.thincone.firstorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Settings;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.firstorder.NonlinearSolution.Outcome;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Indefinite quadratics under equalities, with the KKT conditions recomputed here. */
class NonconvexTest {
  private static final double TOLERANCE = 1e-5;
  private static final Settings SETTINGS =
      Settings.defaults().withTolerance(TOLERANCE).withTimeLimit(Duration.ofSeconds(20));

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "AS_PAL", "AIDAL", "IPAAL", "NL_IAPIAL", "HIAPEM"})
  void inABox(Algorithm algorithm) {
    var random = new SplittableRandom(9);
    int n = 20;
    var f =
        new Quadratic(
            Quadratic.withSpectrum(random.doubles(n, -1, 10).toArray(), random),
            random.doubles(n, -3, 3).toArray(),
            0);
    double[][] a = Quadratic.uniform(4, n, 0, 1, random);
    double[] b = Quadratic.times(a, random.doubles(n, -1, 1).toArray());
    NonlinearSolution solution =
        NonlinearProblem.of(f, new double[n])
            .withProx(Proxes.box(-1, 1))
            .withConstraints(ConstraintMap.affine(a, b), Proxes.zero())
            .withCurvature(-1)
            .solve(algorithm, SETTINGS);

    double[] x = solution.point();
    double[] gradient = lagrangianGradient(f, a, solution);
    Arrays.setAll(
        gradient, i -> Math.abs(x[i]) > 1 - 1e-9 && gradient[i] * x[i] < 0 ? 0 : gradient[i]);
    assertThat(solution.outcome()).isEqualTo(Outcome.STATIONARY);
    assertThat(Arrays.stream(x).map(Math::abs).max().orElseThrow()).isLessThanOrEqualTo(1);
    assertThat(Norms.of(gradient)).isLessThanOrEqualTo(TOLERANCE * (1 + Norms.of(f.c())));
    assertThat(Vectors.distance(Quadratic.times(a, x), b))
        .isLessThanOrEqualTo(TOLERANCE * (1 + Norms.of(b)));
  }

  /** X is stationary on the spectraplex if ⟨G, X⟩ is the least eigenvalue of the gradient G. */
  @ParameterizedTest
  @EnumSource(names = {"AUTO", "AS_PAL", "AIDAL", "IPAAL", "NL_IAPIAL"})
  void onTheSpectraplex(Algorithm algorithm) {
    var random = new SplittableRandom(8);
    int n = 5;
    var f =
        new Quadratic(
            Quadratic.withSpectrum(random.doubles(n * n, -1, 3).toArray(), random),
            random.doubles(n * n, -1, 1).toArray(),
            0);
    double[][] a = Quadratic.uniform(3, n * n, -1, 1, random);
    double[] centre =
        IntStream.range(0, n * n).mapToDouble(at -> at % (n + 1) == 0 ? 1.0 / n : 0).toArray();
    double[] b = Quadratic.times(a, centre);
    NonlinearSolution solution =
        NonlinearProblem.of(f, centre)
            .withProx(Proxes.spectraplex())
            .withConstraints(ConstraintMap.affine(a, b), Proxes.zero())
            .withCurvature(-1)
            .solve(algorithm, SETTINGS);

    double[] gradient = lagrangianGradient(f, a, solution);
    RealMatrix symmetric = MatrixUtils.createRealMatrix(n, n);
    IntStream.range(0, n * n)
        .forEach(
            at ->
                symmetric.setEntry(
                    at / n, at % n, (gradient[at] + gradient[at % n * n + at / n]) / 2));
    double least =
        Arrays.stream(new EigenDecomposition(symmetric).getRealEigenvalues()).min().orElseThrow();
    assertThat(solution.outcome()).isEqualTo(Outcome.STATIONARY);
    assertThat(Vectors.dot(gradient, solution.point()))
        .isCloseTo(least, within(Math.sqrt(2) * TOLERANCE * (1 + Norms.of(f.gradient(centre)))));
    assertThat(Vectors.distance(Quadratic.times(a, solution.point()), b))
        .isLessThanOrEqualTo(TOLERANCE);
  }

  @Test
  void rosenbrocksValley() {
    SmoothFunction f =
        (x, gradient) -> {
          double across = x[1] - x[0] * x[0];
          gradient[0] = -400 * x[0] * across - 2 * (1 - x[0]);
          gradient[1] = 200 * across;
          return 100 * across * across + (1 - x[0]) * (1 - x[0]);
        };
    NonlinearProblem problem = NonlinearProblem.of(f, new double[] {-1.2, 1});
    assertThat(problem.gradientError(1)).isLessThan(1e-6);
    assertThat(problem.solve(SETTINGS.withTolerance(1e-9)).point())
        .containsExactly(new double[] {1, 1}, within(1e-5));
  }

  private static double[] lagrangianGradient(
      Quadratic f, double[][] a, NonlinearSolution solution) {
    double[] gradient = f.gradient(solution.point());
    IntStream.range(0, a.length)
        .forEach(i -> Vectors.add(solution.multipliers()[i], a[i], gradient));
    return gradient;
  }
}
