package dev.thincone.eigen.internal.factor;

import static dev.thincone.eigen.internal.factor.Indices.NONE;

import java.util.Arrays;

/**
 * Runs of columns of L that are stored with one list of rows, at the price of some zeros.
 *
 * @param firsts the first column of each, and then the order of the matrix
 * @param heights the rows of each, those of its own columns included
 * @param parentColumns the parent of the last column of each
 */
record Supernodes(int[] firsts, int[] heights, int[] parentColumns) {
  /** A supernode up to this width may hold many zeros: starting a loop costs more than they do. */
  private static final int NARROW_WIDTH = 4;

  private static final double NARROW_ZERO_SHARE = 0.5;

  /** A supernode up to this width may hold some zeros: BLAS is far below its peak on it. */
  private static final int MEDIUM_WIDTH = 32;

  private static final double MEDIUM_ZERO_SHARE = 0.2;

  /** The fraction of zeros allowed in a wider supernode, where merging saves only one scatter. */
  private static final double WIDE_ZERO_SHARE = 0.05;

  static Supernodes of(EliminationTree tree) {
    int[] parents = tree.parents();
    int[] counts = tree.counts();
    int n = parents.length;
    int[] firsts = new int[n + 1];
    long[] nonzeros = new long[n];
    int count = 0;
    for (int end = 0; end < n; count++) {
      int first = end;
      long filled = counts[end++];
      while (end < n && parents[end - 1] == end && counts[end - 1] == counts[end] + 1) {
        filled += counts[end++];
      }
      while (count > 0
          && parents[first - 1] != NONE
          && parents[first - 1] < end
          && isFullEnough(
              end - firsts[count - 1], counts[end - 1] - 1, filled + nonzeros[count - 1])) {
        first = firsts[--count];
        filled += nonzeros[count];
      }
      firsts[count] = first;
      nonzeros[count] = filled;
    }
    firsts[count] = n;
    int[] heights = new int[count];
    Arrays.setAll(heights, s -> firsts[s + 1] - firsts[s] + counts[firsts[s + 1] - 1] - 1);
    int[] parentColumns = new int[count];
    Arrays.setAll(parentColumns, s -> parents[firsts[s + 1] - 1]);
    return new Supernodes(Arrays.copyOf(firsts, count + 1), heights, parentColumns);
  }

  private static boolean isFullEnough(long width, long below, long nonzeros) {
    long stored = width * (width + 1) / 2 + width * below;
    double share =
        width <= NARROW_WIDTH
            ? NARROW_ZERO_SHARE
            : width <= MEDIUM_WIDTH ? MEDIUM_ZERO_SHARE : WIDE_ZERO_SHARE;
    return stored - nonzeros <= share * (double) stored;
  }

  int count() {
    return heights.length;
  }

  int width(int s) {
    return firsts[s + 1] - firsts[s];
  }
}
