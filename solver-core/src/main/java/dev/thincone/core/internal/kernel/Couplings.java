package dev.thincone.core.internal.kernel;

import java.util.Arrays;
import java.util.function.Consumer;

/** The part of a symmetric matrix that is off the diagonal, by rows, with both triangles. */
public record Couplings(Pattern pattern, double[] values) {
  /** Receives entries. */
  @FunctionalInterface
  public interface Sink {
    /** Takes the entry at (i, j) and (j, i). */
    void add(int i, int j, double value);
  }

  /**
   * Collects what a source lists off the diagonal. It is asked twice, and must list the same each
   * time.
   */
  public static Couplings of(int order, Consumer<Sink> source) {
    int[] start = new int[order + 1];
    source.accept(
        (i, j, value) -> {
          if (i != j) {
            start[i + 1]++;
            start[j + 1]++;
          }
        });
    for (int i = 0; i < order; i++) {
      start[i + 1] = Math.addExact(start[i + 1], start[i]);
    }
    int[] column = new int[start[order]];
    double[] values = new double[column.length];
    int[] next = start.clone();
    source.accept(
        (i, j, value) -> {
          if (i != j) {
            column[next[i]] = j;
            values[next[i]++] = value;
            column[next[j]] = i;
            values[next[j]++] = value;
          }
        });
    return new Couplings(new Pattern(start, column), values);
  }

  /**
   * Where part {@code part} of the rows [from, to) begins, if the parts have equally many slots.
   */
  public int boundary(int from, int to, int part, int parts) {
    int[] start = pattern.start();
    int slot = start[from] + Workers.boundary(start[to] - start[from], part, parts);
    int found = Arrays.binarySearch(start, from, to, slot);
    return part == 0 ? from : part == parts ? to : found < 0 ? -found - 1 : found;
  }

  /** Sets out to the product of x with this matrix plus a diagonal. */
  public void multiply(double[] diagonal, double[] x, double[] out, Workers workers) {
    int parts = workers.parts(values.length + 2L * x.length);
    workers.run(
        parts,
        p ->
            multiply(
                diagonal,
                x,
                out,
                boundary(0, x.length, p, parts),
                boundary(0, x.length, p + 1, parts)));
  }

  private void multiply(double[] diagonal, double[] x, double[] out, int from, int to) {
    int[] start = pattern.start();
    int[] column = pattern.column();
    int e = start[from];
    for (int i = from; i < to; i++) {
      double sum = diagonal[i] * x[i];
      int end = start[i + 1];
      while (e != end) {
        sum += values[e] * x[column[e]];
        e++;
      }
      out[i] = sum;
    }
  }
}
