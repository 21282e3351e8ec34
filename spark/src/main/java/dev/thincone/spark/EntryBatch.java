package dev.thincone.spark;

import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import scala.Tuple2;

/**
 * Entries of one block on their way to it: each a place in two slices, packed into a long, and a
 * value.
 */
final class EntryBatch implements Serializable {
  private static final long serialVersionUID = 1;

  /** A task reads this many entries before it sends them on. */
  private static final int ROUND = 1 << 20;

  private long[] places = new long[16];
  private double[] values = new double[16];
  private int size;

  /** Sorts a task's rows into batches, each under its block's number. */
  static Iterator<Tuple2<Integer, EntryBatch>> deal(Iterator<Row> rows, Grid grid) {
    return Stream.generate(() -> nextRound(rows, grid))
        .takeWhile(round -> !round.isEmpty())
        .flatMap(round -> round.entrySet().stream())
        .map(entry -> new Tuple2<>(entry.getKey(), entry.getValue().resized(entry.getValue().size)))
        .iterator();
  }

  private static Map<Integer, EntryBatch> nextRound(Iterator<Row> rows, Grid grid) {
    Map<Integer, EntryBatch> round = new HashMap<>();
    for (int k = 0; k < ROUND && rows.hasNext(); k++) {
      Row row = rows.next();
      int block = grid.block(row.getInt(0), row.getInt(1));
      round
          .computeIfAbsent(block, key -> new EntryBatch())
          .add(
              pack(grid.left(block).place(row.getInt(0)), grid.right(block).place(row.getInt(1))),
              row.getDouble(2));
    }
    return round;
  }

  void addAll(EntryBatch other) {
    for (int k = 0; k < other.size; k++) {
      add(other.places[k], other.values[k]);
    }
  }

  /**
   * The entries in order, and so the same however they arrived. Only a repeat with another value
   * stays.
   */
  EntryBatch distinct(int height) {
    int[] starts = new int[height + 1];
    for (int k = 0; k < size; k++) {
      starts[row(k) + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    long[] order = new long[size];
    int[] next = starts.clone();
    for (int k = 0; k < size; k++) {
      order[next[row(k)]++] = pack(column(k), k);
    }
    EntryBatch sorted = new EntryBatch().resized(size);
    for (int i = 0; i < height; i++) {
      Arrays.sort(order, starts[i], starts[i + 1]);
      for (int t = starts[i]; t < starts[i + 1]; t++) {
        int k = (int) order[t];
        int last = sorted.size - 1;
        if (last < 0 || sorted.places[last] != places[k] || sorted.values[last] != values[k]) {
          sorted.add(places[k], values[k]);
        }
      }
    }
    return sorted;
  }

  /** Of entries in order, one whose place is that of the one before. */
  OptionalInt repeat() {
    return IntStream.range(1, size).filter(k -> places[k] == places[k - 1]).findFirst();
  }

  /** The entries in both directions, with the columns numbered after the rows. */
  OffDiagonalCsr couplings(int height, int width) {
    return OffDiagonalCsr.of(
        height + width,
        sink ->
            IntStream.range(0, size).forEach(k -> sink.add(row(k), height + column(k), values[k])));
  }

  int row(int k) {
    return (int) (places[k] >> Integer.SIZE);
  }

  int column(int k) {
    return (int) places[k];
  }

  private void add(long place, double value) {
    if (size == places.length) {
      resized(Math.addExact(size, 1 + size / 2));
    }
    places[size] = place;
    values[size++] = value;
  }

  private EntryBatch resized(int capacity) {
    places = Arrays.copyOf(places, capacity);
    values = Arrays.copyOf(values, capacity);
    return this;
  }

  private static long pack(int high, int low) {
    return ((long) high << Integer.SIZE) | low;
  }
}
