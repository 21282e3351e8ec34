package dev.thincone.core.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Nonzero upper-triangle entries (row, i, j, value), in increasing order of (row, i, j).
 *
 * <p>They are kept in chunks, so that growth copies nothing. A chunk leaves out its rows when they
 * are consecutive and its values when they are equal, so a graph's edge costs 8 bytes.
 */
public final class Entries {
  /** The row number that stands for C. */
  public static final int OBJECTIVE = -1;

  private static final int CHUNK_SIZE = 1 << 14;

  private final List<Chunk> chunks;
  private final int size;

  private Entries(List<Chunk> chunks, int size) {
    this.chunks = chunks;
    this.size = size;
  }

  /** Receives entries. */
  @FunctionalInterface
  public interface Visitor {
    /** Takes one entry, with i ≤ j. */
    void visit(int row, int i, int j, double value);
  }

  /** The number of entries. */
  public int size() {
    return size;
  }

  /** The chunks, in order, for loops that are too hot for {@link #forEach}. */
  public List<Chunk> chunks() {
    return chunks;
  }

  /** Visits every entry in order. */
  public void forEach(Visitor visitor) {
    for (Chunk chunk : chunks) {
      for (int t = 0; t < chunk.size(); t++) {
        visitor.visit(chunk.row(t), chunk.i(t), chunk.j(t), chunk.value(t));
      }
    }
  }

  /** Visits the entries on the diagonal. */
  public void forDiagonal(Visitor visitor) {
    for (Chunk chunk : chunks) {
      for (int t = 0; chunk.touchesDiagonal && t < chunk.size(); t++) {
        if (chunk.i(t) == chunk.j(t)) {
          visitor.visit(chunk.row(t), chunk.i(t), chunk.j(t), chunk.value(t));
        }
      }
    }
  }

  /** Visits the entries of some rows, without a look at chunks that hold none. */
  public void forRows(BitSet rows, Visitor visitor) {
    // A search of the rows for each of thousands of small blocks would take quadratic time.
    boolean searches = chunks.size() > 1;
    int next = searches ? rows.nextSetBit(0) : 0;
    for (Chunk chunk : chunks) {
      next = searches && next >= 0 && next < chunk.row(0) ? rows.nextSetBit(chunk.row(0)) : next;
      for (int t = 0; next >= 0 && next <= chunk.row(chunk.size() - 1) && t < chunk.size(); t++) {
        if (rows.get(chunk.row(t))) {
          visitor.visit(chunk.row(t), chunk.i(t), chunk.j(t), chunk.value(t));
        }
      }
    }
  }

  /** These entries followed by the identity matrix in a later row. The chunks are shared. */
  Entries withIdentity(int row, int order) {
    var identity = new Builder();
    for (int i = 0; i < order; i++) {
      identity.add(row, i, i, 1);
    }
    List<Chunk> all = new ArrayList<>(chunks);
    all.addAll(identity.build().chunks);
    return new Entries(List.copyOf(all), Math.addExact(size, order));
  }

  /** A run of entries. */
  public static final class Chunk {
    private final int[] is;
    private final int[] js;
    private final int @Nullable [] rows;
    private final double @Nullable [] values;
    private final int firstRow;
    private final double firstValue;
    private final boolean touchesDiagonal;

    private Chunk(int[] rows, int[] is, int[] js, double[] values, int size) {
      firstRow = rows[0];
      firstValue = values[0];
      boolean consecutive = true;
      boolean constant = true;
      boolean diagonal = is[0] == js[0];
      for (int t = 1; t < size; t++) {
        consecutive &= rows[t] == firstRow + t;
        constant &= values[t] == firstValue;
        diagonal |= is[t] == js[t];
      }
      touchesDiagonal = diagonal;
      this.is = Arrays.copyOf(is, size);
      this.js = Arrays.copyOf(js, size);
      this.rows = consecutive ? null : Arrays.copyOf(rows, size);
      this.values = constant ? null : Arrays.copyOf(values, size);
    }

    /** The number of entries. */
    public int size() {
      return is.length;
    }

    /** The row of entry t. */
    public int row(int t) {
      return rows == null ? firstRow + t : rows[t];
    }

    /** The smaller index of entry t. */
    public int i(int t) {
      return is[t];
    }

    /** The larger index of entry t. */
    public int j(int t) {
      return js[t];
    }

    /** The value of entry t. */
    public double value(int t) {
      return values == null ? firstValue : values[t];
    }
  }

  /** Collects entries in any order; repeats add up and zeros are dropped. */
  public static final class Builder {
    private final List<Chunk> chunks = new ArrayList<>();
    private int[] rows = new int[4];
    private int[] is = new int[4];
    private int[] js = new int[4];
    private double[] values = new double[4];
    private int pending;
    private int size;
    private boolean ordered = true;
    private int lastRow = Integer.MIN_VALUE;
    private long lastPosition;

    public void add(int row, int i, int j, double value) {
      if (value == 0) {
        return;
      }
      long position = ((long) i << Integer.SIZE) | j;
      ordered &= row > lastRow || (row == lastRow && position > lastPosition);
      lastRow = row;
      lastPosition = position;
      if (pending == rows.length) {
        makeRoom();
      }
      rows[pending] = row;
      is[pending] = i;
      js[pending] = j;
      values[pending++] = value;
      size = Math.incrementExact(size);
    }

    public Entries build() {
      return build(0);
    }

    /** The entries, without the sums of repeats that are below this fraction of their terms. */
    Entries build(double cancellation) {
      seal();
      var entries = new Entries(List.copyOf(chunks), size);
      chunks.clear();
      return ordered ? entries : EntrySorter.sortAndMerge(entries, cancellation);
    }

    private void makeRoom() {
      if (pending == CHUNK_SIZE) {
        seal();
        return;
      }
      rows = Arrays.copyOf(rows, 2 * pending);
      is = Arrays.copyOf(is, 2 * pending);
      js = Arrays.copyOf(js, 2 * pending);
      values = Arrays.copyOf(values, 2 * pending);
    }

    private void seal() {
      if (pending > 0) {
        chunks.add(new Chunk(rows, is, js, values, pending));
        pending = 0;
      }
    }
  }
}
