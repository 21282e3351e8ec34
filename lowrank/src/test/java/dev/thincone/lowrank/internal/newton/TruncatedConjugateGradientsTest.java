package dev.thincone.lowrank.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Norms;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TruncatedConjugateGradientsTest {
  private static TruncatedConjugateGradients.Step step(double[] hessian, double radius) {
    try (var context = new SolveContext(Settings.defaults())) {
      return new TruncatedConjugateGradients(
              (x, out) -> Arrays.setAll(out, i -> hessian[i] * x[i]),
              (x, out) -> Arrays.setAll(out, i -> x[i] / 4),
              context)
          .solve(new double[] {1, 2, 3}, radius, 1e-12, 10);
    }
  }

  @Test
  void aWideRegionGivesTheNewtonStep() {
    TruncatedConjugateGradients.Step step = step(new double[] {1, 4, 9}, 100);

    assertThat(step.direction()).containsExactly(new double[] {-1, -0.5, -1 / 3.0}, within(1e-12));
    assertThat(step.decrease()).isCloseTo(1.5, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "-1, 50"})
  void aNarrowRegionOrNegativeCurvatureEndsOnTheBoundary(double lowest, double radius) {
    double[] hessian = {lowest, 4, 9};
    TruncatedConjugateGradients.Step step = step(hessian, radius);
    double[] s = step.direction();
    double model =
        IntStream.range(0, 3).mapToDouble(i -> (i + 1) * s[i] + hessian[i] * s[i] * s[i] / 2).sum();

    assertThat(2 * Norms.of(s)).isCloseTo(radius, within(1e-10));
    assertThat(step.decrease()).isCloseTo(-model, within(1e-10));
  }
}
