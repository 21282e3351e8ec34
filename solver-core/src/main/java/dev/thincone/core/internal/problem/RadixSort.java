package dev.thincone.core.internal.problem;

import java.util.Arrays;

/** A stable sort of tuples of nonnegative integers, in linear time and without boxing. */
public final class RadixSort {
  private static final int DIGIT_BITS = 11;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  private RadixSort() {}

  /** The permutation that sorts by the first key, then by the second, and so on. */
  public static int[] order(int[]... keys) {
    int[] order = new int[keys[0].length];
    Arrays.setAll(order, t -> t);
    int[] next = new int[order.length];
    for (int k = keys.length - 1; k >= 0; k--) {
      int bits = 0;
      for (int key : keys[k]) {
        bits |= key;
      }
      for (int shift = 0; shift < Integer.SIZE && bits >>> shift != 0; shift += DIGIT_BITS) {
        distribute(keys[k], shift, order, next);
        int[] previous = order;
        order = next;
        next = previous;
      }
    }
    return order;
  }

  private static void distribute(int[] keys, int shift, int[] order, int[] out) {
    int[] start = new int[DIGIT_MASK + 2];
    for (int key : keys) {
      start[((key >>> shift) & DIGIT_MASK) + 1]++;
    }
    for (int digit = 0; digit <= DIGIT_MASK; digit++) {
      start[digit + 1] += start[digit];
    }
    for (int t : order) {
      out[start[(keys[t] >>> shift) & DIGIT_MASK]++] = t;
    }
  }
}
