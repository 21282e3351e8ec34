package dev.thincone.eigen.internal.backend;

import dev.thincone.core.internal.driver.NumericalBreakdown;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.eigen.internal.blas.DenseAlgebra;
import dev.thincone.eigen.internal.blas.Spectrum;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * EJML's eigensolver, and products by the solver's own kernels. Commons Math's eigensolver will not
 * do: it gives up on the tight clusters that Gram matrices have.
 */
public final class JavaAlgebra implements DenseAlgebra {
  /** Rows of a product taken at a time, so that they stay in cache while every column visits. */
  private static final int TILE = 64;

  /** Multiply-adds below which a product does not repay warming up the Vector API. */
  private static final long SIMD_PRODUCT = 8_000_000;

  @Override
  public Spectrum decompose(double[] matrix, int n) {
    // Scaled to entries of order one, because the library squares them without guarding.
    double largest = Arrays.stream(matrix).map(Math::abs).max().orElse(0);
    double scale = largest > 0 ? largest : 1;
    var scaled = new DMatrixRMaj(n, n);
    Arrays.setAll(scaled.data, at -> matrix[at] / scale);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
    if (!eigen.decompose(scaled)) {
      throw new NumericalBreakdown("the symmetric QR iteration did not converge");
    }
    Integer[] order = new Integer[n];
    Arrays.setAll(order, k -> k);
    Arrays.sort(order, Comparator.comparingDouble(k -> eigen.getEigenvalue(k).real));
    double[] values = new double[n];
    double[] vectors = new double[n * n];
    for (int k = 0; k < n; k++) {
      values[k] = scale * eigen.getEigenvalue(order[k]).real;
      System.arraycopy(
          Objects.requireNonNull(eigen.getEigenVector(order[k])).data, 0, vectors, k * n, n);
    }
    return new Spectrum(values, vectors);
  }

  @Override
  public double[] multiply(double[] a, double[] b, int rows, int inner, int columns) {
    int stride = RowKernels.strideFor(columns);
    var right = new Panel(new double[inner * stride], 0, inner, columns, stride);
    Panel.of(b, inner, columns).copyTo(right);
    RowKernels kernels = kernels(stride, (long) rows * inner * columns);
    double[] product = new double[rows * columns];
    double[] left = new double[inner];
    double[] sums = new double[stride];
    for (int i = 0; i < rows; i++) {
      System.arraycopy(a, i * inner, left, 0, inner);
      Arrays.fill(sums, 0);
      kernels.addWeightedSum(right, left, 0, inner, sums);
      System.arraycopy(sums, 0, product, i * columns, columns);
    }
    return product;
  }

  @Override
  public double[] gram(double[] a, int rows, int columns) {
    int stride = RowKernels.strideFor(columns);
    RowKernels kernels = kernels(stride, (long) rows * columns * columns);
    double[][] sums = new double[columns][stride];
    double[] buffer = new double[TILE * stride];
    double[] column = new double[TILE];
    for (int first = 0; first < rows; first += TILE) {
      var tile = new Panel(buffer, 0, Math.min(TILE, rows - first), columns, stride);
      new Panel(a, first * columns, tile.rows(), columns, columns).copyTo(tile);
      for (int c = 0; c < columns; c++) {
        tile.copyColumn(c, column);
        kernels.addWeightedSum(tile, column, 0, tile.rows(), sums[c]);
      }
    }
    double[] gram = new double[columns * columns];
    for (int c = 0; c < columns; c++) {
      System.arraycopy(sums[c], 0, gram, c * columns, columns);
    }
    return gram;
  }

  private static RowKernels kernels(int stride, long multiplyAdds) {
    return stride < RowKernels.WIDE || multiplyAdds < SIMD_PRODUCT
        ? RowKernels.scalar()
        : RowKernels.fastest();
  }
}
