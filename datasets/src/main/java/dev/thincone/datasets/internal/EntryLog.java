package dev.thincone.datasets.internal;

import dev.thincone.core.internal.model.RadixSort;
import dev.thincone.datasets.InputException;

/**
 * The places of the matrix entries read so far. A place given twice is refused, because some
 * solvers add the two values and others keep one.
 */
final class EntryLog {
  private final IntList[] keys = {new IntList(), new IntList(), new IntList(), new IntList()};
  private final LineIndex lines = new LineIndex();
  private final TextInput input;

  EntryLog(TextInput input) {
    this.input = input;
  }

  /** Records an entry on the input's current line. */
  void add(int matrix, int block, int i, int j) {
    keys[0].add(matrix);
    keys[1].add(block);
    keys[2].add(Math.min(i, j));
    keys[3].add(Math.max(i, j));
    lines.add(input.lineNumber());
  }

  void refuseRepeats() throws InputException {
    int count = keys[0].size();
    int sorted = 1;
    while (sorted < count && compare(sorted - 1, sorted) < 0) {
      sorted++;
    }
    if (sorted >= count) {
      return;
    }
    int[] order =
        RadixSort.order(keys[0].trimmed(), keys[1].trimmed(), keys[2].trimmed(), keys[3].trimmed());
    int first = -1;
    for (int t = 1; t < count; t++) {
      if (compare(order[t - 1], order[t]) == 0 && (first < 0 || order[t] < order[first])) {
        first = t;
      }
    }
    if (first >= 0) {
      int entry = order[first];
      throw input.error(
          lines.lineOf(entry),
          "duplicate entry ("
              + keys[2].get(entry)
              + ", "
              + keys[3].get(entry)
              + ") of matrix "
              + keys[0].get(entry)
              + ", already given on line "
              + lines.lineOf(order[first - 1]));
    }
  }

  private int compare(int a, int b) {
    for (IntList key : keys) {
      if (key.get(a) != key.get(b)) {
        return Integer.compare(key.get(a), key.get(b));
      }
    }
    return 0;
  }
}
