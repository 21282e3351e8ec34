package dev.thincone.core.internal.matrix;

import dev.thincone.core.internal.parallel.Workers;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * A sparse symmetric matrix laid out for many products with vectors. Rows of about equal length go
 * together in slices of four, as in Kreutzer et al., "A Unified Sparse Matrix Data Format for
 * Efficient General Sparse Matrix-Vector Multiplication on Modern Processors with Wide SIMD Units".
 * Four sums then run side by side, and the processor can foresee where each loop ends.
 */
public final class SlicedMatrix {
  private static final int SLICE = 4;

  /** Rows are sorted by length only within windows of this many, which keeps them local. */
  private static final int WINDOW = 512;

  /** The buckets of the sort by row length. Lengths that agree in five leading bits share one. */
  private static final int LENGTH_CLASSES = 16 * Integer.SIZE;

  private final double[] diagonal;

  /** The row at each place; the last slice is filled up with empty copies of a row. */
  private final int[] rows;

  /** Where each slice's slots begin. Its rows take them in turn, and zeros pad the shorter. */
  private final int[] starts;

  private final int[] columns;
  private final double[] values;

  /** Collects what a source lists, as {@link OffDiagonalCsr#of} does, beside this diagonal. */
  public SlicedMatrix(double[] diagonal, Consumer<OffDiagonalCsr.Sink> source) {
    this.diagonal = diagonal;
    int n = diagonal.length;
    int[] lengths = OffDiagonalCsr.degrees(n, source);
    starts = new int[(n + SLICE - 1) / SLICE + 1];
    rows = new int[SLICE * (starts.length - 1)];
    Arrays.fill(rows, n - 1);
    for (int first = 0; first < n; first += WINDOW) {
      sort(lengths, first, Math.min(n, first + WINDOW));
    }
    int[] next = new int[n];
    for (int s = 0; s + 1 < starts.length; s++) {
      int longest = 0;
      for (int place = SLICE * s; place < Math.min(n, SLICE * (s + 1)); place++) {
        longest = Math.max(longest, lengths[rows[place]]);
        next[rows[place]] = starts[s] + place % SLICE;
      }
      starts[s + 1] = Math.addExact(starts[s], Math.multiplyExact(SLICE, longest));
    }
    columns = new int[starts[starts.length - 1]];
    values = new double[columns.length];
    source.accept(
        (i, j, value) -> {
          if (i != j) {
            put(next, i, j, value);
            put(next, j, i, value);
          }
        });
  }

  /** Sets out to the product with x. */
  public void multiply(double[] x, double[] out, Workers workers) {
    int parts = workers.parts(values.length + 2L * x.length);
    workers.run(
        parts,
        p -> {
          int end = boundary(p + 1, parts);
          for (int window = boundary(p, parts); window < end; window++) {
            multiply(x, out, window * WINDOW, Math.min(x.length, (window + 1) * WINDOW));
          }
        });
  }

  /** The window at which a part begins, if the parts have about equally many slots. */
  private int boundary(int part, int parts) {
    if (part == 0 || part == parts) {
      return part == 0 ? 0 : (diagonal.length + WINDOW - 1) / WINDOW;
    }
    int found = Arrays.binarySearch(starts, Workers.boundary(values.length, part, parts));
    return ((found < 0 ? -found - 1 : found) * SLICE + WINDOW / 2) / WINDOW;
  }

  private void multiply(double[] x, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = diagonal[i] * x[i];
    }
    int e = starts[from / SLICE];
    for (int place = from; place < to; place += SLICE) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      int end = starts[place / SLICE + 1];
      while (e != end) {
        s0 += values[e] * x[columns[e]];
        s1 += values[e + 1] * x[columns[e + 1]];
        s2 += values[e + 2] * x[columns[e + 2]];
        s3 += values[e + 3] * x[columns[e + 3]];
        e += SLICE;
      }
      out[rows[place]] += s0;
      out[rows[place + 1]] += s1;
      out[rows[place + 2]] += s2;
      out[rows[place + 3]] += s3;
    }
  }

  private void put(int[] next, int i, int j, double value) {
    columns[next[i]] = j;
    values[next[i]] = value;
    next[i] += SLICE;
  }

  /** Places one window's rows by a counting sort. */
  private void sort(int[] lengths, int from, int to) {
    int[] next = new int[LENGTH_CLASSES + 1];
    for (int i = from; i < to; i++) {
      next[lengthClass(lengths[i]) + 1]++;
    }
    for (int c = 0; c < LENGTH_CLASSES; c++) {
      next[c + 1] += next[c];
    }
    for (int i = from; i < to; i++) {
      rows[from + next[lengthClass(lengths[i])]++] = i;
    }
  }

  private static int lengthClass(int length) {
    int shift = Math.max(0, Integer.SIZE - 5 - Integer.numberOfLeadingZeros(length));
    return 16 * shift + (length >> shift);
  }
}
