package dev.thincone.datasets.internal.mat;

import dev.thincone.datasets.internal.io.DoubleList;
import dev.thincone.datasets.internal.io.IntList;
import java.io.IOException;
import java.util.Arrays;

/** A real matrix of a MAT file, as its stored entries; a dense one keeps only its nonzeros. */
public record MatMatrix(int rows, int columns, int[] is, int[] js, double[] values) {
  public static final MatMatrix EMPTY = empty(0, 0);

  /** Reads the data that follows a header. */
  static MatMatrix read(MatInput input, MatHeader header) throws IOException {
    if (header.length() == 0) {
      return empty(header.rows(), header.columns());
    }
    if (header.isComplex()) {
      throw new IOException("complex data is not supported");
    }
    if (!header.isNumeric() || !header.isFlat()) {
      throw new IOException("must be a numeric matrix of two dimensions");
    }
    return header.isSparse() ? readSparse(input, header) : readDense(input, header);
  }

  public MatMatrix transposed() {
    return new MatMatrix(columns, rows, js, is, values);
  }

  public long length() {
    return (long) rows * columns;
  }

  public boolean isZero() {
    return Arrays.stream(values).allMatch(value -> value == 0);
  }

  public String shape() {
    return rows + " x " + columns;
  }

  private static MatMatrix empty(int rows, int columns) {
    return new MatMatrix(rows, columns, new int[0], new int[0], new double[0]);
  }

  private static MatMatrix readDense(MatInput input, MatHeader header) throws IOException {
    long count = input.beginNumbers();
    if (count != header.length()) {
      throw new IOException("holds " + count + " values, but its shape needs " + header.length());
    }
    var is = new IntList();
    var js = new IntList();
    var values = new DoubleList();
    for (long at = 0; at < count; at++) {
      double value = input.number();
      if (value != 0) {
        int i = (int) (at % header.rows());
        int j = (int) (at / header.rows());
        is.add(i);
        js.add(j);
        values.add(finite(value, i, j));
      }
    }
    return new MatMatrix(
        header.rows(), header.columns(), is.trimmed(), js.trimmed(), values.trimmed());
  }

  private static MatMatrix readSparse(MatInput input, MatHeader header) throws IOException {
    var stored = new IntList();
    for (long left = input.beginNumbers(); left > 0; left--) {
      // Slots beyond the last nonzero may hold anything, so indices are checked when they are used.
      stored.add((int) input.number());
    }
    int[] js = readColumns(input, header.columns(), stored.size());
    int[] is = Arrays.copyOf(stored.trimmed(), js.length);
    // MATLAB mislabels the type of a logical matrix's values, which are all 1.
    if (!header.isLogical() && input.beginNumbers() < js.length) {
      throw new IOException("holds fewer values than its " + js.length + " nonzeros");
    }
    double[] values = new double[js.length];
    for (int t = 0; t < values.length; t++) {
      int previous = t > 0 && js[t] == js[t - 1] ? is[t - 1] : -1;
      if (is[t] <= previous || is[t] >= header.rows()) {
        throw new IOException(
            "a row index in column " + (js[t] + 1) + " is out of range or out of order");
      }
      values[t] = header.isLogical() ? 1 : finite(input.number(), is[t], js[t]);
    }
    return new MatMatrix(header.rows(), header.columns(), is, js, values);
  }

  /** The column of each nonzero. The pointers are not kept: there may be far more of them. */
  private static int[] readColumns(MatInput input, int columns, int capacity) throws IOException {
    if (input.beginNumbers() != columns + 1L || input.index() != 0) {
      throw new IOException("its column pointers do not fit its " + columns + " columns");
    }
    int[] js = new int[capacity];
    int count = 0;
    for (int j = 0; j < columns; j++) {
      int end = input.index();
      if (end < count || end > capacity) {
        throw new IOException(
            "the pointer of column " + (j + 1) + " is out of range or out of order");
      }
      while (count < end) {
        js[count++] = j;
      }
    }
    return count == capacity ? js : Arrays.copyOf(js, count);
  }

  private static double finite(double value, int i, int j) throws IOException {
    if (!Double.isFinite(value)) {
      throw new IOException(
          "entry (" + (i + 1) + ", " + (j + 1) + ") must be a finite number, but is " + value);
    }
    return value;
  }

  /** All entries, column after column. The caller has checked the length. */
  public double[] dense() {
    double[] dense = new double[Math.toIntExact(length())];
    for (int t = 0; t < values.length; t++) {
      dense[js[t] * rows + is[t]] = values[t];
    }
    return dense;
  }
}
