package dev.thincone.eigen.internal.blas;

import dev.thincone.core.internal.driver.NumericalBreakdown;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.eigen.internal.blas.Blas.Op;
import dev.thincone.eigen.internal.blas.Views.Part;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The two routines that need no library to be loaded: products by the solver's own kernels, and
 * EJML's eigensolver. Commons Math's will not do: it gives up on the tight clusters of Gram
 * matrices.
 */
final class JavaKernels {
  /** The time of {@link #syevd} over n³, in multiply-adds of {@link #gemm}. */
  static final double SYEVD_WORK = 25;

  /** Columns of A taken at a time in ABᵀ, so that they stay in cache for all columns of C. */
  private static final int TILE = 64;

  /** Multiply-adds below which a product does not repay warming up the Vector API. */
  private static final long SIMD_PRODUCT = 8_000_000;

  private JavaKernels() {}

  /** Replaces a finite symmetric matrix by its eigenvectors, and writes its eigenvalues. */
  static void syevd(Matrix lower, double[] values) {
    int n = lower.rows();
    double largest = 0;
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        largest = Math.max(largest, Math.abs(lower.get(i, j)));
      }
    }
    // Scaled to entries of order one, because EJML squares them without guarding.
    double scale = largest > 0 ? largest : 1;
    var scaled = new DMatrixRMaj(n, n);
    Arrays.setAll(
        scaled.data, at -> lower.get(Math.max(at / n, at % n), Math.min(at / n, at % n)) / scale);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
    if (!eigen.decompose(scaled)) {
      throw new NumericalBreakdown("the symmetric QR iteration did not converge");
    }
    Integer[] order = new Integer[n];
    Arrays.setAll(order, k -> k);
    Arrays.sort(order, Comparator.comparingDouble(k -> eigen.getEigenvalue(k).real));
    for (int k = 0; k < n; k++) {
      values[k] = scale * eigen.getEigenvalue(order[k]).real;
      double[] vector = Objects.requireNonNull(eigen.getEigenVector(order[k])).data;
      System.arraycopy(vector, 0, lower.values(), lower.at(0, k), n);
    }
  }

  /** Sets C = A·op(B). The columns of A are the rows of a {@link Panel}. */
  static void gemm(Matrix a, Matrix b, Op opB, Matrix c) {
    int stride = RowKernels.strideFor(a.rows());
    RowKernels kernels =
        stride < RowKernels.WIDE || (long) a.rows() * a.columns() * c.columns() < SIMD_PRODUCT
            ? RowKernels.scalar()
            : RowKernels.fastest();
    if (opB == Op.PLAIN) {
      byColumns(kernels, padded(a, new double[a.columns() * stride], stride), b, c);
    } else {
      byTiles(kernels, a, stride, b, c);
    }
  }

  /** Sets C = AB, for a small A and any number of columns. */
  private static void byColumns(RowKernels kernels, Panel a, Matrix b, Matrix c) {
    double[] weights = new double[b.rows()];
    double[] sums = new double[a.stride()];
    for (int j = 0; j < c.columns(); j++) {
      System.arraycopy(b.values(), b.at(0, j), weights, 0, weights.length);
      Arrays.fill(sums, 0);
      kernels.addWeightedSum(a, weights, 0, weights.length, sums);
      System.arraycopy(sums, 0, c.values(), c.at(0, j), c.rows());
    }
  }

  /** Sets C = ABᵀ, for a small C and any inner dimension. */
  private static void byTiles(RowKernels kernels, Matrix a, int stride, Matrix b, Matrix c) {
    double[][] sums = new double[c.columns()][stride];
    double[] buffer = new double[TILE * stride];
    double[] weights = new double[TILE];
    for (int first = 0; first < a.columns(); first += TILE) {
      Panel tile = padded(a.columns(first, Math.min(first + TILE, a.columns())), buffer, stride);
      for (int j = 0; j < sums.length; j++) {
        new Panel(b.values(), b.at(0, first), tile.rows(), b.rows(), b.stride())
            .copyColumn(j, weights);
        kernels.addWeightedSum(tile, weights, 0, tile.rows(), sums[j]);
      }
    }
    for (int j = 0; j < sums.length; j++) {
      System.arraycopy(sums[j], 0, c.values(), c.at(0, j), c.rows());
    }
  }

  private static Panel padded(Matrix a, double[] buffer, int stride) {
    Views.copy(a, Part.WHOLE, new Matrix(buffer, 0, a.rows(), a.columns(), stride));
    return new Panel(buffer, 0, a.columns(), a.rows(), stride);
  }
}
