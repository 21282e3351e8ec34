package dev.thincone.eigen.internal.blas;

/**
 * A matrix inside an array, column after column: entry (i, j) is at {@code offset + i + j *
 * stride}.
 */
public record Matrix(double[] values, int offset, int rows, int columns, int stride) {
  /** A new matrix of zeros. */
  public static Matrix zeros(int rows, int columns) {
    return in(new double[Math.multiplyExact(rows, columns)], rows, columns);
  }

  /** The start of an array as a matrix without gaps. */
  public static Matrix in(double[] values, int rows, int columns) {
    return new Matrix(values, 0, rows, columns, Math.max(1, rows));
  }

  /** Where entry (i, j) is. */
  public int at(int i, int j) {
    return offset + i + j * stride;
  }

  /** Entry (i, j). */
  public double get(int i, int j) {
    return values[at(i, j)];
  }

  /** The columns [from, to), in the same storage. */
  public Matrix columns(int from, int to) {
    return new Matrix(values, at(0, from), rows, to - from, stride);
  }

  /** The part of this size that starts at (i, j), in the same storage. */
  public Matrix part(int i, int j, int height, int width) {
    return new Matrix(values, at(i, j), height, width, stride);
  }
}
