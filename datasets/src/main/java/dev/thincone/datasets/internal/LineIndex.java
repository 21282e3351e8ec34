package dev.thincone.datasets.internal;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The line of each item read from a file. Only jumps are stored, so it is usually tiny. */
final class LineIndex {
  private final TreeMap<Integer, Long> jumps = new TreeMap<>();
  private long expected = -1;
  private int count;

  /** Records the line of the next item. */
  void add(long line) {
    if (line != expected) {
      jumps.put(count, line);
    }
    expected = line + 1;
    count++;
  }

  long lineOf(int item) {
    Map.Entry<Integer, Long> jump = Objects.requireNonNull(jumps.floorEntry(item));
    return jump.getValue() + item - jump.getKey();
  }
}
