package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Measures;
import dev.thincone.core.Method;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import dev.thincone.datasets.PhaseData;
import dev.thincone.datasets.PlantedSignal;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PhaseRetrievalTest {
  private static final Settings SETTINGS = Settings.defaults();

  @Property(tries = 15, seed = "21", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void signalsOfAnyLengthComeBack(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 300) int length,
      @ForAll @IntRange(min = 9, max = 16) int masks) {
    PlantedSignal planted = PlantedSignal.random(length, masks, 0, seed);
    assertRecovered(PhaseRetrieval.of(planted.data()).solve(SETTINGS), planted.signal());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-6, 1e6})
  void denseMeasurementsOfAnyScale(double scale) {
    int n = 20;
    var random = new SplittableRandom(1);
    double[] signal = random.doubles(2 * n, -scale, scale).toArray();
    double[] matrix = random.doubles(2 * n * 10 * n, -1, 1).toArray();
    double[] b = new double[10 * n];
    Arrays.setAll(
        b,
        row -> {
          double re = 0;
          double im = 0;
          for (int k = 0; k < 2 * n; k += 2) {
            re += matrix[2 * n * row + k] * signal[k] - matrix[2 * n * row + k + 1] * signal[k + 1];
            im += matrix[2 * n * row + k] * signal[k + 1] + matrix[2 * n * row + k + 1] * signal[k];
          }
          return re * re + im * im;
        });
    assertRecovered(PhaseRetrieval.of(PhaseData.dense(n, matrix, b)).solve(SETTINGS), signal);
  }

  @Test
  void hallarRecoversAShortSignal() {
    PlantedSignal planted = PlantedSignal.random(32, 12, 0, 2);
    assertRecovered(
        PhaseRetrieval.of(planted.data()).solve(SETTINGS.withMethod(Method.HALLAR)),
        planted.signal());
  }

  /** A mask of ones on one sample measures b = |x|², so the optimum shrinks b by δ, or by λ. */
  @Test
  void noiseOnOneSampleHasAClosedForm() {
    PhaseData data = PhaseData.codedDiffraction(1, new double[] {1, 0}, new double[] {9});
    assertThat(PhaseRetrieval.of(data, Noise.bound(5)).solve(SETTINGS).signal())
        .containsExactly(new double[] {2, 0}, within(1e-4));
    Measures regularised =
        PhaseRetrieval.of(data, Noise.regularization(5)).solve(SETTINGS).solution().measures();
    assertThat(regularised.dualObjective()).isCloseTo(4 + 25 / 10.0, within(2e-4));
  }

  @Test
  void noisyPatternsAreCertifiedAndComeBackToAboutTheirNoise() {
    PlantedSignal planted = PlantedSignal.random(64, 12, 0.02, 3);
    PhaseRetrieval.Answer answer =
        PhaseRetrieval.of(planted.data(), Noise.bound(planted.noiseNorm())).solve(SETTINGS);
    assertThat(answer.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(answer.errorAgainst(planted.signal())).isLessThan(0.05);
    assertThatThrownBy(() -> PhaseRetrieval.of(planted.data()))
        .hasMessageContainingAll("negative", "--loss least-squares");
  }

  @Test
  void darknessGivesZero() {
    PhaseRetrieval.Answer answer =
        PhaseRetrieval.of(PhaseData.codedDiffraction(2, new double[] {1, 0, 0, 1}, new double[2]))
            .solve(SETTINGS);
    assertThat(answer.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(answer.signal()).containsExactly(new double[4], within(1e-2));
  }

  private static void assertRecovered(PhaseRetrieval.Answer answer, double[] truth) {
    double energy = Arrays.stream(truth).map(part -> part * part).sum();
    assertThat(answer.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(answer.solution().measures().dualObjective())
        .isBetween((1 - 1e-4) * energy, (1 + 1e-12) * energy);
    assertThat(answer.errorAgainst(truth)).isLessThan(1e-3);
  }
}
