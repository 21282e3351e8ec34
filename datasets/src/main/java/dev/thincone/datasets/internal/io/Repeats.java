package dev.thincone.datasets.internal.io;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The items of a list of index pairs that repeat an earlier item, found in linear time.
 *
 * @param items every item that repeats an earlier one
 * @param conflict the first of them whose value differs from the original's, or −1
 * @param original the item that {@code conflict} contradicts
 */
public record Repeats(BitSet items, int conflict, int original) {
  /** Index tables up to this length are always allocated, however few the items. */
  private static final int SMALL = 1 << 16;

  /** Examines pairs with i below {@code rows} and j below {@code columns}. */
  public static Repeats find(
      int rows, int columns, int[] is, int[] js, double @Nullable [] values) {
    if (Math.max(rows, columns) > 4L * is.length + SMALL) {
      // Renumber first, or the tables below would be as large as a header claims, whatever the
      // data.
      return find(is.length, is.length, ranks(is), ranks(js), values);
    }
    int[] start = new int[rows + 1];
    for (int i : is) {
      start[i + 1]++;
    }
    for (int i = 0; i < rows; i++) {
      start[i + 1] += start[i];
    }
    // Each item is packed with its j, which saves one random access per item.
    long[] byRow = new long[is.length];
    int[] next = start.clone();
    for (int item = 0; item < is.length; item++) {
      byRow[next[is[item]]++] = ((long) js[item] << Integer.SIZE) | item;
    }
    var items = new BitSet();
    int conflict = -1;
    int original = -1;
    int[] firstSlot = new int[columns];
    Arrays.fill(firstSlot, -1);
    for (int i = 0; i < rows; i++) {
      for (int slot = start[i]; slot < start[i + 1]; slot++) {
        int j = (int) (byRow[slot] >>> Integer.SIZE);
        if (firstSlot[j] < start[i]) {
          firstSlot[j] = slot;
          continue;
        }
        int item = (int) byRow[slot];
        int first = (int) byRow[firstSlot[j]];
        items.set(item);
        if (values != null && values[item] != values[first] && (conflict < 0 || item < conflict)) {
          conflict = item;
          original = first;
        }
      }
    }
    return new Repeats(items, conflict, original);
  }

  /** The entries of an array whose items are not in {@code dropped}. */
  public static int[] without(BitSet dropped, int[] array) {
    if (dropped.isEmpty()) {
      return array;
    }
    int[] kept = new int[array.length - dropped.cardinality()];
    for (int item = 0, count = 0; item < array.length; item++) {
      if (!dropped.get(item)) {
        kept[count++] = array[item];
      }
    }
    return kept;
  }

  /** The entries of an array whose items are not in {@code dropped}. */
  public static double[] without(BitSet dropped, double[] array) {
    if (dropped.isEmpty()) {
      return array;
    }
    double[] kept = new double[array.length - dropped.cardinality()];
    for (int item = 0, count = 0; item < array.length; item++) {
      if (!dropped.get(item)) {
        kept[count++] = array[item];
      }
    }
    return kept;
  }

  /** Numbers below the array's length, which are equal where its entries are. */
  private static int[] ranks(int[] array) {
    int[] sorted = Arrays.stream(array).sorted().toArray();
    return Arrays.stream(array).map(entry -> Arrays.binarySearch(sorted, entry)).toArray();
  }
}
