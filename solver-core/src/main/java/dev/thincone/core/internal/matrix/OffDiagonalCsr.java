package dev.thincone.core.internal.matrix;

import dev.thincone.core.internal.parallel.Workers;
import dev.thincone.core.internal.problem.Entries;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** The part of a symmetric matrix that is off the diagonal, in CSR form, with both triangles. */
public record OffDiagonalCsr(CsrPattern pattern, double[] values) {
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
  public static OffDiagonalCsr of(int order, Consumer<Sink> source) {
    int[] degrees = degrees(order, source);
    int[] start = new int[order + 1];
    for (int i = 0; i < order; i++) {
      start[i + 1] = Math.addExact(start[i], degrees[i]);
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
    return new OffDiagonalCsr(new CsrPattern(start, column), values);
  }

  /** The value that an entry is to have. */
  @FunctionalInterface
  public interface Weight {
    /** The value of a chunk's entry t. */
    double of(Entries.Chunk chunk, int t);
  }

  /** Collects the entries off the diagonal, with new values. */
  public static OffDiagonalCsr of(int order, List<Entries.Chunk> chunks, Weight weight) {
    return of(order, sink -> chunks.forEach(chunk -> list(chunk, weight, sink)));
  }

  private static void list(Entries.Chunk chunk, Weight weight, Sink sink) {
    for (int t = 0; t < chunk.size(); t++) {
      sink.add(chunk.i(t), chunk.j(t), weight.of(chunk, t));
    }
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

  /** How many entries a source lists in each row, off the diagonal. */
  static int[] degrees(int order, Consumer<Sink> source) {
    int[] degrees = new int[order];
    source.accept(
        (i, j, value) -> {
          if (i != j) {
            degrees[i]++;
            degrees[j]++;
          }
        });
    return degrees;
  }
}
