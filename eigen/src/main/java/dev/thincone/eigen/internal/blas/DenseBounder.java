package dev.thincone.eigen.internal.blas;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.spectrum.SymmetricOperator;

/**
 * Encloses the smallest eigenvalue by LAPACK, where the matrix fits in memory. Nothing is random.
 */
public final class DenseBounder implements EigenvalueBounder {
  /** LAPACK's error is a modest multiple of ε‖A‖, taken to be this many times √n. */
  private static final double ROUNDING = Math.ulp(1.0);

  private final Blas blas;

  /** Uses this back end. */
  public DenseBounder(Blas blas) {
    this.blas = blas;
  }

  @Override
  public Interval smallest(SymmetricOperator operator, Goal goal) {
    int n = operator.order();
    double[] entries = operator.toDense();
    if (!Double.isFinite(Norms.squared(entries))) {
      return new Interval(Double.NaN, Double.NaN);
    }
    double[] values = blas.eigenvalues(Matrix.in(entries.clone(), n, n));
    double error = ROUNDING * Math.sqrt(n) * Math.max(-values[0], values[n - 1]);
    // A factorisation errs relative to each diagonal entry, and so decides for a graded matrix too.
    boolean definite = Math.abs(values[0]) < error && blas.cholesky(Matrix.in(entries, n, n));
    return new Interval(definite ? 0 : values[0] - error, values[0] + error);
  }
}
