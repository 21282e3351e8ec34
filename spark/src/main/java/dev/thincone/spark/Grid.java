package dev.thincone.spark;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The partition of the entries. Rows and columns are dealt out in turn, which spreads any run of
 * dense ones; a block holds the entries between one slice of rows and one of columns.
 *
 * @param slices those of the rows, and then those of the columns
 * @param down the number of slices of rows
 */
record Grid(List<Slice> slices, int down) implements Serializable {
  /** A block of this many entries takes about 0.4 GB, and twice that while it is built. */
  private static final long BLOCK_ENTRIES = 10_000_000;

  /** Zeros ask for about a block for each core; nearly square ones move the least of U. */
  static Grid of(Table table, int down, int across) {
    if (down > table.rows().size() || across > table.columns().size()) {
      return of(
          table, Math.min(down, table.rows().size()), Math.min(across, table.columns().size()));
    }
    if (down == 0) {
      int cores = table.entries().sparkSession().sparkContext().defaultParallelism();
      int blocks = cores * (int) Math.ceil((double) table.count() / BLOCK_ENTRIES / cores);
      double tallness = (double) table.rows().size() / table.columns().size();
      int slices = (int) Math.max(1, Math.min(blocks, Math.round(Math.sqrt(blocks * tallness))));
      return of(table, slices, (blocks + slices - 1) / slices);
    }
    return new Grid(
        Stream.concat(deal(table.rows(), down), deal(table.columns(), across)).toList(), down);
  }

  private static Stream<Slice> deal(Axis axis, int count) {
    return IntStream.range(0, count)
        .mapToObj(k -> new Slice(axis.first() + k, axis.first() + axis.size(), count));
  }

  int blocks() {
    return down * across();
  }

  /** The block of the entry between two rows of U. */
  int block(int i, int j) {
    return i % down * across() + (j - slices.get(down).first()) % across();
  }

  /** The number of a block's slice of rows. */
  int leftNumber(int block) {
    return block / across();
  }

  /** The number of its slice of columns. */
  int rightNumber(int block) {
    return down + block % across();
  }

  Slice left(int block) {
    return slices.get(leftNumber(block));
  }

  Slice right(int block) {
    return slices.get(rightNumber(block));
  }

  private int across() {
    return slices.size() - down;
  }
}
