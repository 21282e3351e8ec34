package dev.thincone.datasets.internal.io;

import java.util.Arrays;

/** A growing list of doubles. */
public final class DoubleList {
  private double[] values = new double[16];
  private int size;

  public void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Math.addExact(size, size / 2 + 1));
    }
    values[size++] = value;
  }

  public double get(int index) {
    return values[index];
  }

  public int size() {
    return size;
  }

  /** The values; the list keeps no second copy. */
  public double[] trimmed() {
    values = size == values.length ? values : Arrays.copyOf(values, size);
    return values;
  }
}
