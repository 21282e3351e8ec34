package dev.thincone.conic.internal.form;

import java.util.Arrays;

/**
 * A matrix in compressed sparse row (CSR) form: row i holds the entries from {@code starts[i]} to
 * {@code starts[i + 1]}, in increasing order of column.
 */
public record CsrMatrix(int width, int[] starts, int[] columns, double[] values) {
  /** The number of rows. */
  public int height() {
    return starts.length - 1;
  }

  /** The number of entries. */
  public int size() {
    return starts[height()];
  }

  /** The number of entries in a row. */
  public int length(int row) {
    return starts[row + 1] - starts[row];
  }

  /** Returns Ax. */
  public double[] times(double[] x) {
    double[] out = new double[height()];
    multiply(x, out);
    return out;
  }

  /** Sets out = Ax. */
  public void multiply(double[] x, double[] out) {
    for (int row = 0; row < out.length; row++) {
      out[row] = dot(row, x);
    }
  }

  /** One entry of Ax. */
  public double dot(int row, double[] x) {
    double sum = 0;
    for (int t = starts[row]; t < starts[row + 1]; t++) {
      sum += values[t] * x[columns[t]];
    }
    return sum;
  }

  /** Returns Aᵀy. */
  public double[] transposeTimes(double[] y) {
    double[] out = new double[width];
    addTransposed(1, y, out);
    return out;
  }

  /** Sets out += scale·Aᵀy. */
  public void addTransposed(double scale, double[] y, double[] out) {
    for (int row = 0; row < y.length; row++) {
      addRow(scale * y[row], row, out);
    }
  }

  /** Adds a multiple of one row to {@code out}. */
  public void addRow(double scale, int row, double[] out) {
    for (int t = starts[row]; t < starts[row + 1]; t++) {
      out[columns[t]] += scale * values[t];
    }
  }

  /** The number of entries in each column. */
  public int[] columnLengths() {
    int[] lengths = new int[width];
    for (int t = 0; t < size(); t++) {
      lengths[columns[t]]++;
    }
    return lengths;
  }

  /** The transpose. Its rows are in order even if these are not. */
  public CsrMatrix transposed() {
    return transposed(width);
  }

  /** The transpose of the first {@code count} columns. */
  public CsrMatrix transposed(int count) {
    int[] next = new int[count + 1];
    for (int t = 0; t < size(); t++) {
      if (columns[t] < count) {
        next[columns[t] + 1]++;
      }
    }
    accumulate(next);
    var result =
        new CsrMatrix(height(), next.clone(), new int[next[count]], new double[next[count]]);
    for (int row = 0; row < height(); row++) {
      for (int t = starts[row]; t < starts[row + 1]; t++) {
        if (columns[t] < count) {
          int at = next[columns[t]]++;
          result.columns[at] = row;
          result.values[at] = values[t];
        }
      }
    }
    return result;
  }

  /** These rows, in this order. */
  public CsrMatrix rows(int[] kept) {
    int[] newStarts = new int[kept.length + 1];
    for (int k = 0; k < kept.length; k++) {
      newStarts[k + 1] = newStarts[k] + length(kept[k]);
    }
    int size = newStarts[kept.length];
    var result = new CsrMatrix(width, newStarts, new int[size], new double[size]);
    for (int k = 0; k < kept.length; k++) {
      System.arraycopy(columns, starts[kept[k]], result.columns, newStarts[k], length(kept[k]));
      System.arraycopy(values, starts[kept[k]], result.values, newStarts[k], length(kept[k]));
    }
    return result;
  }

  /** These columns, in this order. */
  public CsrMatrix columns(int[] kept) {
    return transposed().rows(kept).transposed();
  }

  private static void accumulate(int[] counts) {
    for (int k = 1; k < counts.length; k++) {
      counts[k] += counts[k - 1];
    }
  }

  /** Collects entries in any order; repeats add up, and zeros are dropped. */
  public static final class Builder {
    private int[] rows;
    private int[] columns;
    private double[] values;
    private int size;

    /** Starts with room for this many entries. */
    public Builder(int expected) {
      rows = new int[expected];
      columns = new int[expected];
      values = new double[expected];
    }

    /** Adds to one entry. */
    public void add(int row, int column, double value) {
      if (size == rows.length) {
        int capacity = Math.addExact(size, size / 2 + 2);
        rows = Arrays.copyOf(rows, capacity);
        columns = Arrays.copyOf(columns, capacity);
        values = Arrays.copyOf(values, capacity);
      }
      rows[size] = row;
      columns[size] = column;
      values[size++] = value;
    }

    /** The finished matrix. */
    public CsrMatrix build(int height, int width) {
      int[] next = new int[width + 1];
      for (int t = 0; t < size; t++) {
        next[columns[t] + 1]++;
      }
      accumulate(next);
      var byColumn = new CsrMatrix(height, next.clone(), new int[size], new double[size]);
      for (int t = 0; t < size; t++) {
        int at = next[columns[t]]++;
        byColumn.columns[at] = rows[t];
        byColumn.values[at] = values[t];
      }
      return merged(byColumn.transposed());
    }

    private static CsrMatrix merged(CsrMatrix a) {
      int[] starts = new int[a.starts.length];
      int size = 0;
      for (int row = 0; row < a.height(); row++) {
        for (int t = a.starts[row]; t < a.starts[row + 1]; ) {
          int column = a.columns[t];
          double sum = 0;
          while (t < a.starts[row + 1] && a.columns[t] == column) {
            sum += a.values[t++];
          }
          a.columns[size] = column;
          a.values[size] = sum;
          size += sum == 0 ? 0 : 1;
        }
        starts[row + 1] = size;
      }
      return new CsrMatrix(a.width, starts, a.columns, a.values);
    }
  }
}
