package dev.thincone.conic.internal.cone.psd;

import dev.thincone.eigen.internal.blas.Matrix;

/**
 * A symmetric matrix as a vector: its lower triangle by columns, times √2 off the diagonal, so that
 * inner products agree.
 */
public final class Packing {
  /** The factor off the diagonal. */
  public static final double ROOT_TWO = Math.sqrt(2);

  private Packing() {}

  /** The length of a packed matrix of order n. */
  public static int length(int n) {
    return Math.toIntExact(n * (n + 1L) / 2);
  }

  /** Where entry (i, j) lies, for i ≥ j. */
  public static int index(int n, int i, int j) {
    return (int) (j * (2L * n - j - 1) / 2) + i;
  }

  /** The column j of the entry at this index. */
  public static int column(int n, int index) {
    long fromEnd = length(n) - 1L - index;
    return n - 1 - (int) ((Math.sqrt(8.0 * (double) fromEnd + 1) - 1) / 2);
  }

  /** Fills the lower triangle of a matrix from the vector that starts at {@code at}. */
  public static void unpack(double[] packed, int at, Matrix lower) {
    int n = lower.rows();
    for (int j = 0; j < n; j++) {
      copyColumn(1 / ROOT_TWO, packed, at + index(n, j, j), lower.values(), lower.at(j, j), n - j);
    }
  }

  /** Writes the lower triangle of a matrix to the vector that starts at {@code at}. */
  public static void pack(Matrix lower, double[] packed, int at) {
    int n = lower.rows();
    for (int j = 0; j < n; j++) {
      copyColumn(ROOT_TWO, lower.values(), lower.at(j, j), packed, at + index(n, j, j), n - j);
    }
  }

  /** Copies the lower triangle to the upper one. */
  public static void mirror(Matrix matrix) {
    for (int j = 0; j < matrix.rows(); j++) {
      for (int i = j + 1; i < matrix.rows(); i++) {
        matrix.values()[matrix.at(j, i)] = matrix.get(i, j);
      }
    }
  }

  private static void copyColumn(
      double factor, double[] from, int at, double[] to, int toAt, int n) {
    to[toAt] = from[at];
    for (int i = 1; i < n; i++) {
      to[toAt + i] = factor * from[at + i];
    }
  }
}
