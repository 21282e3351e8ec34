package dev.thincone.eigen.internal.bound;

import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.factor.Elimination;
import dev.thincone.eigen.internal.factor.RoundingCounts;
import dev.thincone.eigen.internal.factor.SparseLdl;
import java.util.Arrays;

/**
 * Sparse Cholesky factorisations of A − σI, for one matrix and any shifts. Each diagonal entry is
 * first lowered in proportion to its own size, by enough to cover rounding, so that success shows
 * λ_min(A) ≥ σ however badly the rows are scaled.
 */
public final class ShiftedCholesky {
  /** What is allowed for rounding. */
  public enum Allowance {
    /** The errors of a sum of k terms are taken to add up to √k of them, as random ones do. */
    LIKELY,

    /** Twice the bound of {@link RoundingCounts}, so that success is a proof. */
    RIGOROUS
  }

  private final BorderedMatrix matrix;
  private final SparseLdl factor;

  /** The share of its size by which each diagonal entry is lowered. */
  private final double[] shares;

  private final double[] bordered;

  /** Allocates a factor; the elimination is that of the matrix's pattern. */
  public ShiftedCholesky(
      BorderedMatrix matrix, Elimination elimination, Allowance allowance, Blas blas) {
    this.matrix = matrix;
    bordered = new double[matrix.borderedOrder()];
    factor = new SparseLdl(elimination, bordered.length, blas);
    RoundingCounts counts = factor.roundingCounts();
    shares = new double[bordered.length];
    for (int i = 0; i < shares.length; i++) {
      shares[i] =
          Math.ulp(1.0)
              * (allowance == Allowance.RIGOROUS
                  ? counts.worst()[i]
                  : Math.sqrt(counts.inOneEntry()[i]));
    }
  }

  /**
   * Factors at this shift, and tells whether every pivot was positive.
   *
   * @param poll is run now and then, and may throw to abandon the work
   */
  public boolean isAbove(double shift, Runnable poll) {
    int n = bordered.length;
    double underflow = Double.MIN_NORMAL * n * n;
    double[] values = matrix.values().clone();
    for (int i = 0; i < n; i++) {
      double own = i < matrix.order() ? shift : 0;
      values[matrix.starts()[i]] -=
          own + (shares[i] * (matrix.diagonalSizes()[i] + Math.abs(own)) + underflow);
    }
    return factor.factor(values, new double[n], poll).isEmpty();
  }

  /** Sets {@code out} = (A − σI)⁻¹x for the last shift, which must have succeeded. */
  void solve(double[] x, double[] out) {
    System.arraycopy(x, 0, bordered, 0, x.length);
    Arrays.fill(bordered, x.length, bordered.length, 0);
    factor.solve(bordered);
    System.arraycopy(bordered, 0, out, 0, out.length);
  }

  /** By how much the allowance lowers the Rayleigh quotient of a unit vector. */
  double allowanceAlong(double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += shares[i] * matrix.diagonalSizes()[i] * x[i] * x[i];
    }
    return sum;
  }
}
