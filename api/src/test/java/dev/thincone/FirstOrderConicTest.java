package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Method;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.datasets.Graph;
import dev.thincone.model.Model;
import dev.thincone.model.ModelSolution;
import dev.thincone.model.Variable;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Block decomposition and least squares, on every cone and beside the interior-point method. */
class FirstOrderConicTest {
  @ParameterizedTest
  @CsvSource({"DSABD, 1e-6", "PDLS, 1e-3"})
  void thetaPlusOfTheCubeIsHalfItsSize(Method method, double tolerance) {
    Solution solution =
        Theta.plus(Graph.hamming(4))
            .solve(Settings.defaults().withMethod(method).withTolerance(tolerance))
            .solution();
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.method()).isEqualTo(method);
    assertThat(solution.measures().primalObjective()).isCloseTo(8, within(40 * tolerance));
  }

  /** A binary relaxation inside a ball, which is a convex quadratic constraint. */
  @ParameterizedTest
  @CsvSource({"ADMM, 1e-6", "DSABD, 1e-6", "PDLS, 1e-4"})
  void aRelaxationInsideABall(Method method, double tolerance) {
    int n = 6;
    var random = new SplittableRandom(16);
    var model = new Model();
    Variable y = model.psd(n);
    model.constrain(y.atLeast(0));
    model.constrain(y.get(0, 0).equalTo(1));
    model.constrain(y.diagonal().slice(1, n, 0, 1).equalTo(y.slice(1, n, 0, 1)));
    model.constrain(y.normAtMost(2));
    model.minimize(
        y.dot(
            Stream.generate(() -> random.doubles(n, -1, 0.5).toArray())
                .limit(n)
                .toArray(double[][]::new)));
    double optimum =
        model.solve(Settings.defaults().withMethod(Method.IPM).withTolerance(1e-8)).objective();

    ModelSolution solution =
        model.solve(Settings.defaults().withMethod(method).withTolerance(tolerance));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(optimum, within(40 * tolerance));
  }

  @Test
  void onlyBlockDecompositionTakesAQuadraticObjective() {
    var model = new Model();
    Variable x = model.nonnegative(4);
    model.constrain(x.sum().equalTo(2));
    model.minimize(x.squaredNorm());
    assertThat(model.solve(Settings.defaults().withMethod(Method.DSABD)).objective())
        .isCloseTo(1, within(1e-4));
    assertThatThrownBy(() -> model.solve(Settings.defaults().withMethod(Method.PDLS)))
        .hasMessageContaining("no quadratic terms");
  }
}
