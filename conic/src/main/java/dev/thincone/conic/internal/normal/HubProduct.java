package dev.thincone.conic.internal.normal;

import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.Arrays;

/**
 * A workspace for the lower triangle of TATᵀ, where A = Σ eₚtₚᵀ + tₚeₚᵀ over the hubs p of a {@link
 * SchurBlock}'s constraint. That is UVᵀ + VUᵀ, with the columns Teₚ in U and Ttₚ in V.
 */
final class HubProduct {
  /** V is a product by BLAS if more than this fraction of the entries of the tₚ is nonzero. */
  private static final double DENSE_SPOKES = 0.125;

  private final int n;
  private final int[] hubs;
  private final CsrMatrix spokes;
  private final Blas blas;
  private final Matrix image;

  /** The columns of U, and then those of V. */
  private double[] factors = {};

  /** Row h of {@code spokes} is tₚ for p = {@code hubs[h]}. */
  HubProduct(int[] hubs, CsrMatrix spokes, Blas blas) {
    this.hubs = hubs;
    this.spokes = spokes;
    this.blas = blas;
    n = spokes.width();
    image = Matrix.zeros(n, n);
  }

  /** Whether the tₚ of the hubs [from, to) are so dense that BLAS should multiply them. */
  static boolean hasDenseSpokes(CsrMatrix spokes, int from, int to) {
    return spokes.starts()[to] - spokes.starts()[from]
        > DENSE_SPOKES * spokes.width() * (to - from);
  }

  /** The lower triangle of TATᵀ for the hubs [from, to). It lasts until the next call. */
  Matrix of(Matrix t, int from, int to) {
    int count = to - from;
    int length = count * n;
    if (factors.length < 2 * length) {
      factors = new double[Math.multiplyExact(2, length)];
    }
    var u = new Matrix(factors, 0, n, count, n);
    var v = new Matrix(factors, length, n, count, n);
    multiplySpokes(t, from, u, v);
    for (int c = 0; c < count; c++) {
      System.arraycopy(t.values(), t.at(0, hubs[from + c]), factors, u.at(0, c), n);
    }
    blas.addSymmetrised(1, u, v, 0, image);
    return image;
  }

  /** Sets the columns of V to Ttₚ, and may spoil U. */
  private void multiplySpokes(Matrix t, int from, Matrix u, Matrix v) {
    Arrays.fill(factors, 0, v.at(0, v.columns()), 0);
    if (hasDenseSpokes(spokes, from, from + v.columns())) {
      for (int c = 0; c < v.columns(); c++) {
        for (int s = spokes.starts()[from + c]; s < spokes.starts()[from + c + 1]; s++) {
          factors[u.at(spokes.columns()[s], c)] = spokes.values()[s];
        }
      }
      blas.multiply(1, t, Blas.Op.PLAIN, u, Blas.Op.PLAIN, 0, v);
      return;
    }
    for (int c = 0; c < v.columns(); c++) {
      for (int s = spokes.starts()[from + c]; s < spokes.starts()[from + c + 1]; s++) {
        VectorKernels.scalar()
            .axpy(
                spokes.values()[s],
                t.values(),
                t.at(0, spokes.columns()[s]),
                factors,
                v.at(0, c),
                n);
      }
    }
  }
}
