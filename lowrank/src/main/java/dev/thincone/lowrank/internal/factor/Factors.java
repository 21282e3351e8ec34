package dev.thincone.lowrank.internal.factor;

import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * The factors of all blocks in one array, so that an optimiser sees a single vector. A nonnegative
 * block is one column u, with xᵢ = uᵢ². Each block starts on a cache line, and all padding is zero.
 */
public record Factors(double[] values, List<Panel> panels) {
  /** Zero factors of these orders and ranks, with rows padded for the kernels. */
  public static Factors zeros(int[] orders, int[] ranks) {
    long length = Panel.ALIGNED;
    for (int k = 0; k < orders.length; k++) {
      length += wholeLines((long) orders[k] * RowKernels.strideFor(ranks[k]));
    }
    if (length > Integer.MAX_VALUE - RowKernels.WIDE) {
      throw new OutOfMemoryError(
          "the factor has " + length + " entries, more than one array holds");
    }
    double[] values = new double[(int) length];
    List<Panel> panels = new ArrayList<>();
    int offset = Panel.ALIGNED;
    for (int k = 0; k < orders.length; k++) {
      panels.add(new Panel(values, offset, orders[k], ranks[k], RowKernels.strideFor(ranks[k])));
      offset += (int) wholeLines(panels.get(k).length());
    }
    return new Factors(values, List.copyOf(panels));
  }

  /** Copies of these matrices. */
  public static Factors copyOf(List<Panel> matrices) {
    return copyOf(matrices, matrices.stream().mapToInt(Panel::columns).toArray());
  }

  /** Copies of these matrices, filled up with zero columns to these ranks. */
  public static Factors copyOf(List<Panel> matrices, int[] ranks) {
    Factors copy = zeros(matrices.stream().mapToInt(Panel::rows).toArray(), ranks);
    for (int k = 0; k < ranks.length; k++) {
      matrices.get(k).copyTo(copy.panel(k));
    }
    return copy;
  }

  /** The same shapes in another array. */
  public Factors in(double[] other) {
    List<Panel> moved = new ArrayList<>(panels.size());
    for (Panel panel : panels) {
      moved.add(panel.in(other));
    }
    return new Factors(other, moved);
  }

  /** One block's factor. */
  public Panel panel(int block) {
    return panels.get(block);
  }

  /** The number of columns of each block. */
  public int[] ranks() {
    return panels.stream().mapToInt(Panel::columns).toArray();
  }

  /** The trace of one block of X. */
  public double trace(int block) {
    Panel u = panel(block);
    return VectorKernels.scalar().dot(values, u.offset(), values, u.offset(), u.length());
  }

  /** The trace of X. */
  public double trace() {
    return Norms.squared(values);
  }

  /** Multiplies every entry. */
  public void scale(double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  /** Runs a loop of this many multiply-adds an entry over the array, in whole cache lines. */
  public void forLines(Workers workers, int cost, Workers.Range body) {
    workers.forRange(
        lines(),
        (long) cost * values.length,
        (from, to) -> body.run(lineStart(from), lineStart(to)));
  }

  /** The same for a loop that adds up {@code count} inner products. */
  public double[] sumLines(Workers workers, int count, Workers.RangeSums body) {
    return workers.sums(
        lines(),
        (long) count * values.length,
        count,
        (from, to, sums) -> body.addTo(lineStart(from), lineStart(to), sums));
  }

  private int lines() {
    return (values.length - Panel.ALIGNED) / RowKernels.WIDE;
  }

  private static int lineStart(int line) {
    return Panel.ALIGNED + line * RowKernels.WIDE;
  }

  private static long wholeLines(long length) {
    return (length + RowKernels.WIDE - 1) / RowKernels.WIDE * RowKernels.WIDE;
  }
}
