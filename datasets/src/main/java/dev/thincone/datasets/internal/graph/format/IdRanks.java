package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.internal.graph.VertexIds;
import dev.thincone.datasets.internal.io.IntList;
import java.util.Arrays;
import java.util.List;

/** Numbers the ids that occur in a list of edges from zero, in increasing order. */
final class IdRanks {
  /**
   * The ids are ranked through a bit set if it needs at most one 64-bit word per edge, plus this
   * many.
   */
  private static final int SPARE_WORDS = 1 << 16;

  private IdRanks() {}

  /** Replaces each id, none of which exceeds {@code largest}, by its rank. */
  static VertexIds replace(int[] from, int[] to, int largest) {
    return largest / Long.SIZE <= from.length + SPARE_WORDS
        ? byBits(from, to, largest)
        : bySorting(from, to);
  }

  private static VertexIds byBits(int[] from, int[] to, int largest) {
    long[] words = new long[largest / Long.SIZE + 1];
    for (int e = 0; e < from.length; e++) {
      words[from[e] / Long.SIZE] |= 1L << from[e];
      words[to[e] / Long.SIZE] |= 1L << to[e];
    }
    int[] before = new int[words.length];
    var found = new IntList();
    for (int k = 0; k < words.length; k++) {
      before[k] = found.size();
      for (long left = words[k]; left != 0; left &= left - 1) {
        found.add(k * Long.SIZE + Long.numberOfTrailingZeros(left));
      }
    }
    for (int[] ends : List.of(from, to)) {
      for (int e = 0; e < ends.length; e++) {
        int word = ends[e] / Long.SIZE;
        ends[e] = before[word] + Long.bitCount(words[word] & ((1L << ends[e]) - 1));
      }
    }
    return VertexIds.of(found.trimmed());
  }

  private static VertexIds bySorting(int[] from, int[] to) {
    int[] all = Arrays.copyOf(from, 2 * from.length);
    System.arraycopy(to, 0, all, from.length, to.length);
    Arrays.sort(all);
    int count = 1;
    for (int id : all) {
      if (id != all[count - 1]) {
        all[count++] = id;
      }
    }
    int[] ids = Arrays.copyOf(all, count);
    Arrays.setAll(from, e -> Arrays.binarySearch(ids, from[e]));
    Arrays.setAll(to, e -> Arrays.binarySearch(ids, to[e]));
    return VertexIds.of(ids);
  }
}
