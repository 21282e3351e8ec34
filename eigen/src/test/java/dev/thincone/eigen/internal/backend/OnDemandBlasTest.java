package dev.thincone.eigen.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.thincone.core.Backend;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.KnownSpectrum;
import dev.thincone.eigen.internal.blas.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The operations of the low-rank methods, on every back end. */
class OnDemandBlasTest {
  private final List<String> notices = new ArrayList<>();

  /** Orders 1 to 260 span the automatic back end's switch from Java to a native library. */
  @ParameterizedTest
  @EnumSource(Backend.class)
  void decomposesThePathMatrix(Backend backend) {
    for (int n : new int[] {1, 2, 7, 260}) {
      double[] matrix = new double[n * n];
      Arrays.setAll(matrix, at -> at / n == at % n ? 2 : Math.abs(at / n - at % n) == 1 ? -1 : 0);
      double[] expected = new double[n];
      Arrays.setAll(expected, k -> 2 - 2 * Math.cos(Math.PI * (k + 1) / (n + 1)));
      assertDecomposes(blas(backend), matrix, expected);
    }
    assertThat(notices).hasSize(backend == Backend.JAVA ? 4 : 0);
  }

  @Test
  void smallWorkLoadsNoLibrary() {
    assumeTrue(System.getProperty("thincone.backend", "").isEmpty());
    // No library can be loaded for zero threads.
    Blas blas = Blas.onDemand(Backend.AUTO, 0, notices::add);
    double[] ones = new double[2000 * 200];
    Arrays.fill(ones, 1);
    assertThat(blas.product(ones, ones, 2000, 200, 3)).containsOnly(200);
    assertThat(blas.spectrum(blas.gram(ones, 2000, 3), 3).values()[2])
        .isCloseTo(6000, within(1e-9));
    assertThatThrownBy(() -> blas.spectrum(ones, 300)).hasMessageContaining("threads");
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void decomposesClustersAndZero(Backend backend) {
    int n = 60;
    double[] values = new double[n];
    Arrays.setAll(values, k -> k < 20 ? 0 : k < 50 ? 1e-9 + 1e-16 * k : 1);
    SymmetricOperator operator = KnownSpectrum.of(values, 1);
    double[] matrix = new double[n * n];
    double[] row = new double[n];
    for (int i = 0; i < n; i++) {
      operator.apply(MatrixUtils.createRealIdentityMatrix(n).getRow(i), row);
      System.arraycopy(row, 0, matrix, i * n, n);
    }
    assertDecomposes(blas(backend), matrix, values);
    assertDecomposes(blas(backend), new double[9], new double[3]);
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void multipliesAsCommonsMathDoes(Backend backend) {
    var random = new SplittableRandom(1);
    for (int[] shape :
        new int[][] {{1, 1, 1}, {5, 1, 3}, {70, 3, 1}, {131, 11, 6}, {3000, 60, 50}}) {
      double[] a = random.doubles((long) shape[0] * shape[1], -1, 1).toArray();
      double[] b = random.doubles((long) shape[1] * shape[2], -1, 1).toArray();
      RealMatrix left = matrix(a, shape[1]);
      double[] product = blas(backend).product(a, b, shape[0], shape[1], shape[2]);
      double[] gram = blas(backend).gram(a, shape[0], shape[1]);
      assertThat(
              matrix(product, shape[2])
                  .subtract(left.multiply(matrix(b, shape[2])))
                  .getFrobeniusNorm())
          .isLessThan(1e-10);
      assertThat(
              matrix(gram, shape[1]).subtract(left.transpose().multiply(left)).getFrobeniusNorm())
          .isLessThan(1e-10);
    }
  }

  private Blas blas(Backend backend) {
    assumeTrue(backend != Backend.NETLIB || System.getProperty("os.name").equals("Linux"));
    return Blas.onDemand(backend, 2, notices::add);
  }

  private static void assertDecomposes(Blas blas, double[] matrix, double[] expected) {
    int n = expected.length;
    double[] given = matrix.clone();
    Spectrum spectrum = blas.spectrum(given, n);
    RealMatrix vectors = matrix(spectrum.vectors(), n);
    RealMatrix rebuilt =
        vectors
            .transpose()
            .multiply(MatrixUtils.createRealDiagonalMatrix(expected))
            .multiply(vectors);

    assertThat(given).isEqualTo(matrix);
    assertThat(spectrum.values()).containsExactly(expected, within(1e-12));
    assertThat(rebuilt.subtract(matrix(matrix, n)).getFrobeniusNorm()).isLessThan(1e-11);
    assertThat(
            vectors
                .multiply(vectors.transpose())
                .subtract(MatrixUtils.createRealIdentityMatrix(n))
                .getFrobeniusNorm())
        .isLessThan(1e-11);
  }

  private static RealMatrix matrix(double[] rowMajor, int columns) {
    return MatrixUtils.createRealMatrix(
        IntStream.range(0, rowMajor.length / columns)
            .mapToObj(i -> Arrays.copyOfRange(rowMajor, i * columns, (i + 1) * columns))
            .toArray(double[][]::new));
  }
}
