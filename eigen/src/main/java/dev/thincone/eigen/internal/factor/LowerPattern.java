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

  /** The pattern with a full square block of this size for each entry. */
  LowerPattern inBlocks(int size) {
    int[] newStarts = new int[Math.multiplyExact(order, size) + 1];
    int[] newRows =
        new int
            [Math.toIntExact(
                (long) entries() * size * size - (long) order * size * (size - 1) / 2)];
    int to = 0;
    for (int column = 0; column < order * size; column++) {
      for (int at = starts[column / size]; at < starts[column / size + 1]; at++) {
        for (int row = Math.max(column, rows[at] * size); row < (rows[at] + 1) * size; row++) {
          newRows[to++] = row;
        }
      }
      newStarts[column + 1] = to;
    }
    return new LowerPattern(order * size, newStarts, newRows);
  }

  int entries() {
    return rows.length;
  }
}
