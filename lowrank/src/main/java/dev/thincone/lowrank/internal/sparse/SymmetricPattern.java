package dev.thincone.lowrank.internal.sparse;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.RadixSort;
import dev.thincone.lowrank.internal.lagrangian.Tiling;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The pattern of a sparse symmetric matrix. A slot is a stored position (i, j) with i ≤ j, and the
 * slots are numbered by rows. So they are also the lower triangle by columns.
 */
public final class SymmetricPattern {
  /** The fraction of a triangle's positions from which a pattern counts as dense. */
  private static final double DENSE_SHARE = 0.3;

  /** The multiply-adds of the dense loops that take as long as a sparse one. */
  private static final int DENSE_SPEED = 4;

  private final CsrPattern upper;
  private final SolveContext context;
  private @Nullable Loops loops;
  private @Nullable DenseLoops denseLoops;

  /** Both triangles, the slot of each of their positions, and the tiles of either pattern. */
  private record Loops(CsrPattern both, int[] slots, Tiling upperTiles, Tiling tiles) {}

  private SymmetricPattern(CsrPattern upper, SolveContext context) {
    this.upper = upper;
    this.context = context;
  }

  /** The pattern of the positions (is[t], js[t]), which may repeat. Writes the slot of each. */
  public static SymmetricPattern of(
      int order, int[] is, int[] js, int[] slots, SolveContext context) {
    int[] start = new int[order + 1];
    int[] column = new int[is.length];
    int size = 0;
    int previous = -1;
    for (int t : RadixSort.order(is, js)) {
      if (previous < 0 || is[t] != is[previous] || js[t] != js[previous]) {
        start[is[t] + 1]++;
        column[size++] = js[t];
      }
      slots[t] = size - 1;
      previous = t;
    }
    for (int i = 0; i < order; i++) {
      start[i + 1] += start[i];
    }
    return new SymmetricPattern(new CsrPattern(start, Arrays.copyOf(column, size)), context);
  }

  /** The pattern of the slots that are marked nonzero. Their marks become their new numbers. */
  SymmetricPattern restrictedTo(int[] marks) {
    int[] start = new int[order() + 1];
    int[] column = new int[size()];
    int size = 0;
    for (int i = 0; i < order(); i++) {
      for (int e = upper.start()[i]; e < upper.start()[i + 1]; e++) {
        if (marks[e] != 0) {
          column[size] = upper.column()[e];
          marks[e] = size++;
        }
      }
      start[i + 1] = size;
    }
    return new SymmetricPattern(new CsrPattern(start, Arrays.copyOf(column, size)), context);
  }

  /** The number of rows. */
  public int order() {
    return upper.start().length - 1;
  }

  /** The number of slots. */
  public int size() {
    return upper.size();
  }

  /** Whether a good share of all positions are slots. */
  public boolean isDense() {
    return size() > DENSE_SHARE * order() * (order() + 1.0) / 2;
  }

  /** The slots. */
  public CsrPattern upper() {
    return upper;
  }

  /** The positions of both triangles, sorted within each row. */
  public CsrPattern bothTriangles() {
    return loops().both();
  }

  /** The slot of (i, j), in either order; negative if there is none. */
  public int find(int i, int j) {
    int row = Math.min(i, j);
    return Arrays.binarySearch(
        upper.column(), upper.start()[row], upper.start()[row + 1], Math.max(i, j));
  }

  /** The row i of each slot. */
  public int[] rows() {
    int[] rows = new int[size()];
    for (int i = 0; i < order(); i++) {
      Arrays.fill(rows, upper.start()[i], upper.start()[i + 1], i);
    }
    return rows;
  }

  /** Writes (UVᵀ + VUᵀ)ᵢⱼ for each slot, and half of that on the diagonal. */
  void products(Panel u, double[] v, double[] out) {
    if (suitsDenseLoops(u)) {
      denseLoops().products(u, v, out);
      return;
    }
    int[] start = upper.start();
    loops()
        .upperTiles()
        .sweep(
            u,
            (tile, sums) -> {
              int first = start[tile.from()];
              int count = start[tile.to()] - first;
              double[] scratch = tile.scratch();
              tile.kernels().products(v, u, upper, tile.from(), tile.to(), scratch);
              System.arraycopy(scratch, 0, out, first, count);
              if (v != u.values()) {
                tile.kernels()
                    .products(u.values(), u.in(v), upper, tile.from(), tile.to(), scratch);
              }
              tile.vectors().axpy(1, scratch, 0, out, first, count);
              for (int i = tile.from(); i < tile.to(); i++) {
                if (start[i] < start[i + 1] && upper.column()[start[i]] == i) {
                  out[start[i]] /= 2;
                }
              }
            });
  }

  /** Adds MU to {@code out}, where M has these values in the slots. */
  public void addProduct(double[] values, Panel u, double[] out) {
    if (size() == 0) {
      return;
    }
    if (suitsDenseLoops(u)) {
      denseLoops().addProduct(values, u, out);
      return;
    }
    CsrPattern both = loops().both();
    int[] slots = loops().slots();
    loops()
        .tiles()
        .sweep(
            u,
            (tile, sums) -> {
              int first = both.start()[tile.from()];
              int count = both.start()[tile.to()] - first;
              double[] scratch = tile.scratch();
              for (int t = 0; t < count; t++) {
                scratch[t] = values[slots[first + t]];
              }
              tile.kernels().accumulate(u, both, tile.from(), tile.to(), scratch, 0, out);
            });
  }

  /** About the multiply-adds of a product with this many columns. */
  public long work(int columns) {
    return (2L * size() + order())
        * ((isDense() && columns >= RowKernels.WIDE ? columns / DENSE_SPEED : columns) + 2);
  }

  private boolean suitsDenseLoops(Panel u) {
    return isDense() && !context.rows(u.stride()).equals(RowKernels.scalar());
  }

  private DenseLoops denseLoops() {
    denseLoops = denseLoops == null ? new DenseLoops(upper, context.workers()) : denseLoops;
    return denseLoops;
  }

  private Loops loops() {
    if (loops == null) {
      int[] rows = rows();
      int[] start = new int[order() + 1];
      for (int e = 0; e < rows.length; e++) {
        start[rows[e] + 1]++;
        start[upper.column()[e] + 1] += upper.column()[e] == rows[e] ? 0 : 1;
      }
      for (int i = 0; i < order(); i++) {
        start[i + 1] = Math.addExact(start[i + 1], start[i]);
      }
      int[] next = start.clone();
      int[] column = new int[start[order()]];
      int[] slots = new int[column.length];
      for (int e = 0; e < rows.length; e++) {
        int j = upper.column()[e];
        slots[next[rows[e]]] = e;
        column[next[rows[e]]++] = j;
        if (j != rows[e]) {
          slots[next[j]] = e;
          column[next[j]++] = rows[e];
        }
      }
      var both = new CsrPattern(start, column);
      loops = new Loops(both, slots, new Tiling(upper, context), new Tiling(both, context));
    }
    return loops;
  }
}
