package dev.thincone.datasets.internal.io;

import java.util.Arrays;

/** The line of each item read from a file. Only jumps are stored, so it is usually tiny. */
public final class LineIndex {
  private final IntList jumps = new IntList();
  private long[] lines = new long[16];
  private long expected = -1;
  private int count;

  /** Records the line of the next item. */
  public void add(long line) {
    if (line != expected) {
      if (jumps.size() == lines.length) {
        lines = Arrays.copyOf(lines, Math.addExact(lines.length, lines.length / 2));
      }
      lines[jumps.size()] = line;
      jumps.add(count);
    }
    expected = line + 1;
    count++;
  }

  public long lineOf(int item) {
    int jump = jumps.floorIndex(item);
    return lines[jump] + item - jumps.get(jump);
  }
}
