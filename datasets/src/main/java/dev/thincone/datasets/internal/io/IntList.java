package dev.thincone.datasets.internal.io;

import java.util.Arrays;

/**
 * A growing list of ints. Readers use it so that memory follows a file's data, and not the sizes
 * that its header claims.
 */
public final class IntList {
  private int[] values = new int[16];
  private int size;

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Math.addExact(size, size / 2 + 1));
    }
    values[size++] = value;
  }

  public int get(int index) {
    return values[index];
  }

  public int size() {
    return size;
  }

  /** In a strictly increasing list, the index of the last value that is at most this one. */
  public int floorIndex(int value) {
    int found = Arrays.binarySearch(values, 0, size, value);
    return found >= 0 ? found : -found - 2;
  }

  /** The values; the list keeps no second copy. */
  public int[] trimmed() {
    values = size == values.length ? values : Arrays.copyOf(values, size);
    return values;
  }
}
