package dev.thincone.eigen.internal.blas;

import dev.thincone.core.internal.driver.NumericalBreakdown;
import dev.thincone.eigen.internal.blas.Blas.Op;
import dev.thincone.eigen.internal.blas.Views.Part;
import java.util.Arrays;
import java.util.Objects;

/**
 * A = QTQᵀ with T tridiagonal. A few eigenvectors of T come from inverse iteration, and are
 * checked, since it can fail silently in tight clusters; otherwise divide and conquer finds all.
 */
final class TridiagonalReduction implements Blas.Reduced {
  /**
   * Inverse iteration is used for at most n over this many vectors; k of them cost nk² in a
   * cluster.
   */
  private static final int ORDER_PER_VECTOR = 8;

  /**
   * The relative residuals and inner products allowed to inverse iteration, over √n: a few times
   * those of {@code dstedc}.
   */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  private final Routines routines;
  private final Scratch.Source scratch;
  private final Matrix reflectors;
  private final double[] tau;
  private final double[] diagonal;
  private final double[] offDiagonal;
  private final double[] values;

  TridiagonalReduction(Routines routines, Scratch.Source scratch, Matrix lower) {
    int n = lower.rows();
    this.routines = routines;
    this.scratch = scratch;
    reflectors = lower;
    tau = new double[n];
    diagonal = new double[n];
    offDiagonal = new double[n];
    values = new double[n];
    if (n > 0) {
      requireSuccess("dsytrd", routines.sytrd(lower, diagonal, offDiagonal, tau));
      offDiagonal[n - 1] = 0;
      System.arraycopy(diagonal, 0, values, 0, n);
      requireSuccess("dsterf", routines.sterf(values, offDiagonal.clone()));
    }
  }

  static void requireSuccess(String routine, int info) {
    if (info != 0) {
      throw new NumericalBreakdown(routine + " failed with code " + info);
    }
  }

  @Override
  public double[] values() {
    return values.clone();
  }

  @Override
  public void vectors(int first, Matrix out) {
    int n = values.length;
    int count = out.columns();
    Views.require(out, n, count);
    Objects.checkFromIndexSize(first, count, n);
    if (count == 0) {
      return;
    }
    if (count > n / ORDER_PER_VECTOR
        || !iterate(Arrays.copyOfRange(values, first, first + count), out)) {
      divideAndConquer(first, out);
    }
    requireSuccess("dormtr", routines.ormtr(reflectors, tau, out));
  }

  private boolean iterate(double[] wanted, Matrix out) {
    int n = values.length;
    double norm = Math.max(-values[0], values[n - 1]);
    double tolerance = ROUNDING * Math.sqrt(n);
    return norm > 0
        && routines.stein(diagonal, offDiagonal, wanted, out) == 0
        && largestResidual(wanted, out) <= tolerance * norm
        && largestOverlap(out) <= tolerance;
  }

  private void divideAndConquer(int first, Matrix out) {
    int n = values.length;
    try (Scratch space = scratch.take(Math.multiplyExact(n, n))) {
      Matrix all = Matrix.in(space.values(), n, n);
      requireSuccess("dstedc", routines.stedc(diagonal.clone(), offDiagonal.clone(), all));
      Views.copy(all.columns(first, first + out.columns()), Part.WHOLE, out);
    }
  }

  /** The largest entry of TZ − ZΛ, or NaN. */
  private double largestResidual(double[] wanted, Matrix z) {
    double largest = 0;
    for (int j = 0; j < z.columns(); j++) {
      double above = 0;
      for (int i = 0; i < z.rows(); i++) {
        double below = i + 1 < z.rows() ? offDiagonal[i] * z.get(i + 1, j) : 0;
        double residual = above + (diagonal[i] - wanted[j]) * z.get(i, j) + below;
        largest = Math.max(largest, Math.abs(residual));
        above = offDiagonal[i] * z.get(i, j);
      }
    }
    return largest;
  }

  /** The largest entry of ZᵀZ − I, or NaN. */
  private double largestOverlap(Matrix z) {
    int k = z.columns();
    try (Scratch space = scratch.take(k * k)) {
      Matrix gram = Matrix.in(space.values(), k, k);
      routines.syrk(1, z, Op.TRANSPOSED, 0, gram);
      double largest = 0;
      for (int j = 0; j < k; j++) {
        for (int i = j; i < k; i++) {
          largest = Math.max(largest, Math.abs(gram.get(i, j) - (i == j ? 1 : 0)));
        }
      }
      return largest;
    }
  }
}
