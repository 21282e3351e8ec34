package dev.thincone.datasets.internal.format;

import dev.thincone.core.internal.problem.RadixSort;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.IntList;
import dev.thincone.datasets.internal.io.LineIndex;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The places of a file's entries, as tuples of nonnegative keys, and the line of each. */
public final class Places {
  private final IntList[] keys;
  private final LineIndex lines = new LineIndex();
  private final TextInput input;

  public Places(TextInput input, int keyCount) {
    this.input = input;
    keys = new IntList[keyCount];
    Arrays.setAll(keys, k -> new IntList());
  }

  /** Records a place on the input's current line. */
  public void add(int... place) {
    for (int k = 0; k < keys.length; k++) {
      keys[k].add(place[k]);
    }
    lines.add(input.lineNumber());
  }

  int size() {
    return keys[0].size();
  }

  public int key(int entry, int k) {
    return keys[k].get(entry);
  }

  public long lineOf(int entry) {
    return lines.lineOf(entry);
  }

  /** Whether each place comes after the one before, so that none is repeated. */
  boolean isIncreasing() {
    return IntStream.range(1, size()).allMatch(entry -> compare(entry - 1, entry) < 0);
  }

  /**
   * The entries sorted by their keys. Refuses the first repeated place, which the description
   * names.
   */
  public int[] distinctOrder(IntFunction<String> description) throws InputException {
    if (isIncreasing()) {
      return IntStream.range(0, size()).toArray();
    }
    int[] order = RadixSort.order(Arrays.stream(keys).map(IntList::trimmed).toArray(int[][]::new));
    int first = -1;
    for (int t = 1; t < order.length; t++) {
      if (compare(order[t - 1], order[t]) == 0 && (first < 0 || order[t] < order[first])) {
        first = t;
      }
    }
    if (first >= 0) {
      throw input.error(
          lineOf(order[first]),
          "duplicate "
              + description.apply(order[first])
              + ", already given on line "
              + lineOf(order[first - 1]));
    }
    return order;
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
