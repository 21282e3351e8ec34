package dev.thincone.eigen.internal.factor;

import java.util.Arrays;

/** The lower triangle of a symmetric matrix by columns, each sorted and led by its diagonal. */
record LowerPattern(int order, int[] starts, int[] rows) {
  /** Checks and copies the arrays, which may be longer than needed. */
  static LowerPattern copyOf(int order, int[] starts, int[] rows) {
    if (order < 0 || starts.length <= order || starts[0] != 0) {
      throw new IllegalArgumentException("the column starts do not suit order " + order);
    }
    for (int j = 0; j < order; j++) {
      if (starts[j + 1] <= starts[j] || starts[j + 1] > rows.length || rows[starts[j]] != j) {
        throw new IllegalArgumentException("column " + j + " does not start with its diagonal");
      }
      for (int at = starts[j] + 1; at < starts[j + 1]; at++) {
        if (rows[at] <= rows[at - 1] || rows[at] >= order) {
          throw new IllegalArgumentException("column " + j + " has a misplaced row " + rows[at]);
        }
      }
    }
    return new LowerPattern(
        order, Arrays.copyOf(starts, order + 1), Arrays.copyOf(rows, starts[order]));
  }

  int entries() {
    return rows.length;
  }
}
