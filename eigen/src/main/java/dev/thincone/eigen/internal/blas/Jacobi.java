package dev.thincone.eigen.internal.blas;

/**
 * The cyclic Jacobi method, for symmetric matrices of so few rows that a library call costs more.
 */
final class Jacobi {
  /** Convergence is quadratic, so this many sweeps are never reached. */
  private static final int MAX_SWEEPS = 40;

  /** An entry below this fraction of both its diagonal entries' geometric mean is zero. */
  private static final double NEGLIGIBLE = Math.ulp(1.0) / 4;

  private Jacobi() {}

  /** The eigenvalues, in increasing order. If wanted, the eigenvectors replace the matrix. */
  static double[] decompose(Matrix lower, boolean withVectors) {
    int n = lower.rows();
    Views.require(lower, n, n);
    Views.requireFinite(lower);
    double[] a = new double[n * n];
    double[] v = new double[withVectors ? n * n : 0];
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        a[i * n + j] = lower.get(i, j);
        a[j * n + i] = lower.get(i, j);
      }
    }
    for (int at = 0; at < v.length; at += n + 1) {
      v[at] = 1;
    }
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
      rotated = false;
      for (int p = 0; p < n; p++) {
        for (int q = p + 1; q < n; q++) {
          rotated |= rotate(a, v, n, p, q);
        }
      }
    }
    return sorted(a, v, lower);
  }

  /** Makes entry (p, q) zero, and tells whether it was not. */
  private static boolean rotate(double[] a, double[] v, int n, int p, int q) {
    double off = a[p * n + q];
    double first = a[p * n + p];
    double second = a[q * n + q];
    if (Math.abs(off) <= NEGLIGIBLE * Math.sqrt(Math.abs(first)) * Math.sqrt(Math.abs(second))) {
      return false;
    }
    double ratio = (second / 2 - first / 2) / off;
    double tangent = Math.copySign(1, ratio) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    turn(a, n, p, q, cosine, tangent * cosine);
    for (int i = 0; i < n; i++) {
      a[i * n + p] = a[p * n + i];
      a[i * n + q] = a[q * n + i];
    }
    a[p * n + p] = first - tangent * off;
    a[q * n + q] = second + tangent * off;
    a[p * n + q] = 0;
    a[q * n + p] = 0;
    if (v.length > 0) {
      turn(v, n, p, q, cosine, tangent * cosine);
    }
    return true;
  }

  private static void turn(double[] columns, int n, int p, int q, double cosine, double sine) {
    for (int i = 0; i < n; i++) {
      double left = columns[p * n + i];
      double right = columns[q * n + i];
      columns[p * n + i] = cosine * left - sine * right;
      columns[q * n + i] = sine * left + cosine * right;
    }
  }

  /** Puts each eigenpair at the place that the number of smaller eigenvalues gives. */
  private static double[] sorted(double[] a, double[] v, Matrix out) {
    int n = out.rows();
    double[] values = new double[n];
    for (int j = 0; j < n; j++) {
      int place = 0;
      for (int i = 0; i < n; i++) {
        int order = Double.compare(a[i * n + i], a[j * n + j]);
        place += order < 0 || (order == 0 && i < j) ? 1 : 0;
      }
      values[place] = a[j * n + j];
      if (v.length > 0) {
        System.arraycopy(v, j * n, out.values(), out.at(0, place), n);
      }
    }
    return values;
  }
}
