package dev.thincone.datasets.internal.phase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.internal.matrix.Complex;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fast operators against the sums that define them. */
class MeasurementsTest {
  /** Lengths cover powers of two, small factors and a large prime; the masks run concurrently. */
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 64", "1, 90", "1, 223", "7, 1", "8, 8", "6, 13"})
  void codedDiffractionIsTheUnnormalisedTransform(int height, int width) {
    var random = new SplittableRandom(width);
    int n = height * width;
    int masks = 4;
    double[] coefficients = random.doubles(2L * n * masks, -1, 1).toArray();
    double[] matrix = new double[2 * n * n * masks];
    for (int row = 0; row < n * masks; row++) {
      for (int j = 0; j < n; j++) {
        int k = row % n;
        int verticalTurns = k / width * (j / width);
        double angle =
            -2
                * Math.PI
                * ((double) verticalTurns / height + (double) (k % width * (j % width)) / width);
        int mask = 2 * (row - k + j);
        matrix[2 * (row * n + j)] =
            Math.cos(angle) * coefficients[mask] - Math.sin(angle) * coefficients[mask + 1];
        matrix[2 * (row * n + j) + 1] =
            Math.sin(angle) * coefficients[mask] + Math.cos(angle) * coefficients[mask + 1];
      }
    }
    Measurements fast = new CodedDiffraction(new int[] {height, width}, coefficients);
    Measurements dense = new DenseMeasurements(n, matrix);
    double[] x = random.doubles(2L * n, -1, 1).toArray();
    double[] z = random.doubles(2L * n * masks, -1, 1).toArray();

    assertThat(apply(fast, x)).containsExactly(apply(dense, x), within(1e-9));
    assertThat(adjoint(fast, z, n)).containsExactly(adjoint(dense, z, n), within(1e-9));
    assertThat(Complex.dot(z, apply(fast, x)))
        .containsExactly(Complex.dot(adjoint(fast, z, n), x), within(1e-8));
    assertThat(fast.squaredNorm(n * masks - 1))
        .isCloseTo(dense.squaredNorm(n * masks - 1), within(1e-9));
  }

  private static double[] apply(Measurements map, double[] x) {
    return IntStream.range(0, map.groups())
        .parallel()
        .mapToObj(
            group -> {
              double[] z = new double[2 * (map.firstRow(group + 1) - map.firstRow(group))];
              map.apply(group, x, z);
              return z;
            })
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static double[] adjoint(Measurements map, double[] z, int n) {
    double[] out = new double[2 * n];
    IntStream.range(0, map.groups())
        .forEach(
            group ->
                map.addAdjoint(
                    group,
                    Arrays.copyOfRange(z, 2 * map.firstRow(group), 2 * map.firstRow(group + 1)),
                    out));
    return out;
  }
}
