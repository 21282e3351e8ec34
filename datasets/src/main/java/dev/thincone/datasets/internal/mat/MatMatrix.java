package dev.thincone.datasets.internal.mat;

import dev.thincone.datasets.internal.io.DoubleList;
import dev.thincone.datasets.internal.io.IntList;
import java.io.IOException;
import java.util.Arrays;

/** A real matrix of a MAT file, as its stored entries; a dense one keeps only its nonzeros. */
public record MatMatrix(int rows, int columns, int[] is, int[] js, double[] values) {
  public static final MatMatrix EMPTY = empty(0, 0);

  /** Reads the data that follows a header. */
  static MatValue.Numbers read(MatInput input, MatHeader header) throws IOException {
    MatMatrix zero = empty(header.rows(), header.columns());
    if (header.length() == 0) {
      return new MatValue.Numbers(header.shape(), zero, zero);
    }
    MatMatrix real = header.isSparse() ? readSparse(input, header) : readDense(input, header);
    MatMatrix imaginary = zero;
    if (header.isComplex()) {
      imaginary =
          header.isSparse()
              ? new MatMatrix(
                  real.rows, real.columns, real.is, real.js, readValues(input, real.is.length))
              : readDense(input, header);
    }
    return new MatValue.Numbers(header.shape(), real, imaginary);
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
        values.add(value);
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
    for (int t = 0; t < is.length; t++) {
      int previous = t > 0 && js[t] == js[t - 1] ? is[t - 1] : -1;
      if (is[t] <= previous || is[t] >= header.rows()) {
        throw new IOException(
            "a row index in column " + (js[t] + 1) + " is out of range or out of order");
      }
    }
    double[] values;
    if (header.isLogical()) {
      // MATLAB mislabels the type of a logical matrix's values, which are all 1.
      values = new double[is.length];
      Arrays.fill(values, 1);
    } else {
      values = readValues(input, is.length);
    }
    return new MatMatrix(header.rows(), header.columns(), is, js, values);
  }

  private static double[] readValues(MatInput input, int count) throws IOException {
    if (input.beginNumbers() < count) {
      throw new IOException("holds fewer values than its " + count + " nonzeros");
    }
    double[] values = new double[count];
    for (int t = 0; t < count; t++) {
      values[t] = input.number();
    }
    return values;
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

  /** The place of a stored entry in column-major order. */
  public long position(int entry) {
    return (long) js[entry] * rows + is[entry];
  }

  /** Whether it is a row or a column of this length. */
  public boolean isVector(long length) {
    return length() == length && Math.min(rows, columns) <= 1;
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
