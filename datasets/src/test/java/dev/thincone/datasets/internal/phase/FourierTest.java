package dev.thincone.datasets.internal.phase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.internal.kernel.Butterflies;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The transform against the sum that defines it. */
class FourierTest {
  private static final int SAMPLES = 6;

  @Test
  void everyShortLength() {
    for (int n = 1; n <= 140; n++) {
      assertMatchesTheSum(1, n, n);
    }
  }

  @Property(tries = 30, seed = "5")
  void anyLength(@ForAll @IntRange(min = 141, max = 20_000) int n) {
    assertMatchesTheSum(1, n, SAMPLES);
  }

  @Property(tries = 30, seed = "6")
  void anyImage(
      @ForAll @IntRange(min = 1, max = 150) int height,
      @ForAll @IntRange(min = 1, max = 150) int width) {
    assertMatchesTheSum(height, width, SAMPLES);
  }

  /** Large prime factors once, twice and alone, and one whose square overflows an int. */
  @ParameterizedTest
  @CsvSource({"1, 316228", "1, 4757", "1, 4489", "1, 46349", "2026, 1", "67, 71", "2, 509"})
  void awkwardSizes(int height, int width) {
    assertMatchesTheSum(height, width, 2);
  }

  @Test
  void onlyALengthWithoutAUsefulSplitIsPaddedWhole() {
    assertThat(Lengths.split(4 * 11 * 7187)).isEqualTo(44);
    assertThat(Lengths.padsWhole(4 * 11 * 7187)).isFalse();
    assertThat(Lengths.padsWhole(100_003)).isTrue();
    assertThat(Lengths.padded(7187)).isBetween(2 * 7187 - 1, 1 << 14);
  }

  /** Results must repeat although the kernels change during a solve. */
  @ParameterizedTest
  @ValueSource(ints = {2, 120, 7 * 11 * 4, 61, 67})
  void theKernelsAgreeToTheBit(int length) {
    BatchTransform transform = BatchTransform.of(length);
    double[] scalar =
        new SplittableRandom(length)
            .doubles(Butterflies.start(transform.capacity()), -1, 1)
            .toArray();
    double[] vector = scalar.clone();
    double[] spare = new double[Butterflies.start(Lengths.MAX_RADIX)];
    transform.forward(Butterflies.scalar(), scalar, spare);
    transform.forward(Butterflies.fastest(), vector, spare);
    assertThat(vector).isEqualTo(scalar);
  }

  /** Checks some frequencies of both ways on one plan, and every entry of the round trip. */
  private static void assertMatchesTheSum(int height, int width, int samples) {
    int n = height * width;
    var random = new SplittableRandom(n);
    double[] x = random.doubles(2L * n, -1, 1).toArray();
    Fourier fourier = Fourier.of(height, width);
    double[] z = x.clone();
    for (Fourier.Way way : new Fourier.Way[] {Fourier.Way.ADJOINT, Fourier.Way.FORWARD}) {
      z = x.clone();
      fourier.transform(way, z);
      for (int sample = 0; sample < samples; sample++) {
        int k = samples == n ? sample : random.nextInt(n);
        assertThat(new double[] {z[2 * k], z[2 * k + 1]})
            .as("frequency %d of %d by %d", k, height, width)
            .containsExactly(
                sum(x, height, width, k, way == Fourier.Way.FORWARD ? -1 : 1),
                within(1e-12 * Math.sqrt(n)));
      }
    }
    fourier.transform(Fourier.Way.ADJOINT, z);
    double worst = 0;
    for (int k = 0; k < x.length; k++) {
      worst = Math.max(worst, Math.abs(z[k] / n - x[k]));
    }
    assertThat(worst).isLessThan(1e-13);
  }

  private static double[] sum(double[] x, int height, int width, int k, int sign) {
    double[] sum = new double[2];
    for (int j = 0; j < height * width; j++) {
      long down = (long) (k / width) * (j / width) % height;
      long across = (long) (k % width) * (j % width) % width;
      double angle = sign * 2 * Math.PI * ((double) down / height + (double) across / width);
      sum[0] += x[2 * j] * Math.cos(angle) - x[2 * j + 1] * Math.sin(angle);
      sum[1] += x[2 * j] * Math.sin(angle) + x[2 * j + 1] * Math.cos(angle);
    }
    return sum;
  }
}
