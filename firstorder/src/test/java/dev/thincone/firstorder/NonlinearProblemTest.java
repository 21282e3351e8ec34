package dev.thincone.firstorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thincone.core.Settings;
import dev.thincone.firstorder.NonlinearSolution.Outcome;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What happens when there is no solution, or the caller errs. */
class NonlinearProblemTest {
  private static final Settings SETTINGS =
      Settings.defaults().withTimeLimit(Duration.ofSeconds(20));
  private static final Quadratic BOWL =
      new Quadratic(new double[][] {{1, 0}, {0, 1}}, new double[] {1, -2}, 0);

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"ADAPTIVE_ACCELERATION", "RESTARTING_LEVEL_SET"})
  void anInfeasibleProblemStalls(Algorithm algorithm) {
    NonlinearSolution solution =
        NonlinearProblem.of(BOWL, new double[2])
            .withProx(Proxes.box(0, 1))
            .withConstraints(
                ConstraintMap.affine(new double[][] {{1, 1}}, new double[] {-1}),
                Proxes.nonPositive())
            .withCurvature(1)
            .withLowerBound(-10)
            .solve(algorithm, SETTINGS);
    assertThat(solution.outcome()).isEqualTo(Outcome.STALLED);
    assertThat(solution.feasibility()).isGreaterThanOrEqualTo(0.5);
  }

  @Test
  void anUnboundedProblemStalls() {
    var slope = new Quadratic(new double[2][2], new double[] {1, -2}, 0);
    assertThat(NonlinearProblem.of(slope, new double[2]).solve(SETTINGS).outcome())
        .isEqualTo(Outcome.STALLED);
  }

  @Test
  void theIterationLimitHolds() {
    NonlinearSolution solution =
        NonlinearProblem.of(BOWL, new double[2])
            .solve(SETTINGS.withTolerance(1e-12).withIterationLimit(1));
    assertThat(solution.outcome()).isEqualTo(Outcome.ITERATION_LIMIT);
    assertThat(solution.iterations()).isEqualTo(1);
  }

  @Test
  void aWrongGradientIsFound() {
    SmoothFunction halved = (x, gradient) -> 2 * BOWL.evaluate(x, gradient);
    assertThat(NonlinearProblem.of(BOWL, new double[2]).gradientError(0)).isLessThan(1e-6);
    assertThat(NonlinearProblem.of(halved, new double[2]).gradientError(0)).isGreaterThan(0.1);
  }

  @Test
  void missingDataIsNamed() {
    NonlinearProblem problem = NonlinearProblem.of(BOWL, new double[2]);
    assertThatThrownBy(() -> problem.solve(Algorithm.IPAAL, SETTINGS))
        .hasMessage("IPAAL needs withCurvature");
    assertThatThrownBy(() -> problem.solve(Algorithm.ISAP, SETTINGS))
        .hasMessageContaining("withLowerBound");
    assertThatThrownBy(() -> problem.withCurvature(0).solve(Algorithm.IAL, SETTINGS))
        .hasMessageContaining("bounded");
    assertThatThrownBy(() -> NonlinearProblem.of(BOWL, new double[] {Double.NaN}))
        .hasMessageContaining("start");
  }
}
