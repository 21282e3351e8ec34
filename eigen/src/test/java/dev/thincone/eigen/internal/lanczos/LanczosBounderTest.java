package dev.thincone.eigen.internal.lanczos;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.eigen.internal.blas.KnownSpectrum;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LanczosBounderTest {
  /** The case that fools a Ritz value: one faint negative eigenvalue beside a cluster at zero. */
  @Property(tries = 40, seed = "7")
  void everyEnclosureHoldsAFaintEigenvalue(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 400) int n,
      @ForAll @IntRange(min = -8, max = 8) int exponent) {
    double scale = Math.pow(10, exponent);
    double smallest = -1e-5 * scale;
    double[] values = new double[n];
    Arrays.setAll(
        values,
        k -> k == 0 ? smallest : k < 30 ? 1e-9 * k * scale : scale * Math.pow((double) k / n, 2));

    Interval last =
        enclose(
            KnownSpectrum.of(values, seed),
            seed,
            (enclosure, products) -> {
              assertThat(smallest).isBetween(enclosure.lower(), enclosure.upper() + 1e-14 * scale);
              return enclosure.width() < 1e-7 * scale;
            });
    assertThat(last.lower()).isBetween(smallest - 1e-7 * scale, smallest);
  }

  @Test
  void fewDistinctEigenvaluesTakeFewProducts() {
    double[] values = new double[5000];
    Arrays.setAll(values, k -> k % 3);
    Interval enclosure =
        enclose(KnownSpectrum.of(values, 1), 1, (found, products) -> products >= 8);
    assertThat(enclosure.lower()).isBetween(-1e-6, 0.0);
  }

  @Test
  void copesWithZeroAndBrokenOperators() {
    assertThat(enclose(KnownSpectrum.of(new double[3], 1), 1, (found, products) -> false))
        .isEqualTo(new Interval(0, 0));
    assertThat(
            enclose(KnownSpectrum.of(new double[] {Double.NaN}, 1), 1, (found, products) -> false)
                .lower())
        .isNaN();
  }

  private static Interval enclose(
      SymmetricOperator operator, long seed, EigenvalueBounder.Goal goal) {
    try (var context = new SolveContext(Settings.defaults().withSeed(seed))) {
      return new LanczosBounder(context).smallest(operator, goal);
    }
  }
}
