package dev.thincone.datasets.internal;

import java.util.Arrays;

/** A growing list of doubles. */
final class DoubleList {
  private double[] values = new double[16];
  private int size;

  void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Math.addExact(size, size / 2 + 1));
    }
    values[size++] = value;
  }

  double get(int index) {
    return values[index];
  }

  int size() {
    return size;
  }

  /** The values; the list keeps no second copy. */
  double[] trimmed() {
    values = size == values.length ? values : Arrays.copyOf(values, size);
    return values;
  }
}
