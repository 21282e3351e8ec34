package dev.thincone.core.internal.matrix;

/**
 * A tall matrix inside an array: row i starts at {@code offset + i * stride}. Only its first {@code
 * columns} columns may be nonzero, and kernels may read and write the whole stride.
 */
public record Panel(double[] values, int offset, int rows, int columns, int stride) {
  /**
   * The first index of an array that starts a cache line, when the JVM aligns objects to 64 bytes
   * as the launcher asks. Vector loads that straddle lines cost the sparse kernels about a third.
   */
  public static final int ALIGNED = 6;

  /** A whole array as a matrix without padding. */
  public static Panel of(double[] values, int rows, int columns) {
    return new Panel(values, 0, rows, columns, columns);
  }

  /** One row of zeros like this matrix's, starting on a cache line. */
  public Panel newRow() {
    return new Panel(new double[ALIGNED + stride], ALIGNED, 1, columns, stride);
  }

  /** The same shape and position in another array. */
  public Panel in(double[] other) {
    return new Panel(other, offset, rows, columns, stride);
  }

  /** The rows [from, to), in the same array. */
  public Panel rows(int from, int to) {
    return new Panel(values, at(from), to - from, columns, stride);
  }

  /** Where row i starts. */
  public int at(int i) {
    return offset + i * stride;
  }

  /** The number of array entries that the matrix spans. */
  public int length() {
    return rows * stride;
  }

  /** Copies column c into {@code out}. */
  public void copyColumn(int c, double[] out) {
    for (int i = 0; i < rows; i++) {
      out[i] = values[at(i) + c];
    }
  }

  /** Adds scale·vector to column c. */
  public void addToColumn(int c, double scale, double[] vector) {
    for (int i = 0; i < rows; i++) {
      values[at(i) + c] += scale * vector[i];
    }
  }

  /** A copy of the entries, row after row, without padding. */
  public double[] packed() {
    double[] packed = new double[rows * columns];
    copyTo(of(packed, rows, columns));
    return packed;
  }

  /** Copies the entries into the first columns of a matrix that is at least as wide. */
  public void copyTo(Panel target) {
    if (columns == stride && columns == target.stride) {
      System.arraycopy(values, offset, target.values, target.offset, length());
      return;
    }
    for (int i = 0; i < rows; i++) {
      System.arraycopy(values, at(i), target.values, target.at(i), columns);
    }
  }
}
