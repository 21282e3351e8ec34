package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Panel;

/**
 * An orthonormal basis Q for the columns of a tall matrix A, by Cholesky's method on AᵀA. Columns
 * that depend on earlier ones add nothing to it. Q itself is never formed.
 *
 * @param coordinates the matrix whose row c holds the coordinates Qᵀa of A's column c
 * @param combinations the matrix whose row p holds the t for which At is Q's column p
 */
record Orthonormalisation(Panel coordinates, Panel combinations) {
  /**
   * A column is dependent if less than this share of its square lies outside the earlier ones. The
   * columns of Q are orthogonal to about the rounding unit divided by this share.
   */
  private static final double DEPENDENT = 1e-10;

  /** From the upper triangle of AᵀA. */
  static Orthonormalisation of(Panel gram, VectorKernels vectors) {
    int n = gram.columns();
    Panel coordinates = PanelAlgebra.zeros(n, n);
    Panel combinations = PanelAlgebra.zeros(n, n);
    double[] r = coordinates.values();
    double[] t = combinations.values();
    int[] pivots = new int[n];
    int size = 0;
    for (int c = 0; c < n; c++) {
      int own = coordinates.at(c);
      for (int p = 0; p < size; p++) {
        int other = coordinates.at(pivots[p]);
        double product = gram.values()[gram.at(pivots[p]) + c];
        r[own + p] = (product - vectors.dot(r, own, r, other, p)) / r[other + p];
      }
      double square = gram.values()[gram.at(c) + c];
      double outside = square - vectors.dot(r, own, r, own, size);
      if (outside > Math.max(Double.MIN_NORMAL, DEPENDENT * square)) {
        double length = Math.sqrt(outside);
        r[own + size] = length;
        t[combinations.at(size) + c] = 1 / length;
        for (int p = 0; p < size; p++) {
          vectors.axpy(
              -r[own + p] / length, t, combinations.at(p), t, combinations.at(size), pivots[p] + 1);
        }
        pivots[size++] = c;
      }
    }
    return new Orthonormalisation(
        PanelAlgebra.padded(PanelAlgebra.columns(coordinates, 0, size)),
        combinations.rows(0, size));
  }

  /** The number of Q's columns. */
  int size() {
    return combinations.rows();
  }
}
