package dev.thincone.lowrank.internal.lagrangian;

import dev.thincone.core.internal.kernel.Fma;
import dev.thincone.core.internal.kernel.WeightLevels;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.parallel.Workers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntBinaryOperator;

/** {@link Slots} in CSR order, which suits any pattern. */
public record RowSlots(CsrPattern pattern, double[] targets, double[] multipliers, byte[] levels)
    implements Slots, Serializable {
  /** Slots with zero multipliers. */
  public static RowSlots of(CsrPattern pattern, double[] targets) {
    return new RowSlots(pattern, targets, new double[pattern.size()], new byte[pattern.size()]);
  }

  /** The products of a tile's slots, eight lanes each, fill most of a first-level cache. */
  static final int PER_TILE = 512;

  @Override
  public Optional<CsrPattern> byRows() {
    return Optional.of(pattern);
  }

  @Override
  public int grain() {
    return 1;
  }

  @Override
  public int perTile() {
    return PER_TILE;
  }

  @Override
  public int first(int row) {
    return pattern.start()[row];
  }

  @Override
  public IntBinaryOperator finder() {
    int[] next = pattern.start().clone();
    return (i, j) -> next[i]++;
  }

  @Override
  public void prepare(Panel u, Workers workers) {
    // These loops read U where it is.
  }

  @Override
  public void products(Tile tile) {
    tile.kernels().products(tile.u(), pattern, tile.from(), tile.to(), tile.scratch());
  }

  @Override
  public void accumulate(Tile tile, double[] weights, int at, double[] out) {
    tile.kernels().accumulate(tile.u(), pattern, tile.from(), tile.to(), weights, at, out);
  }

  /** At ranks 2 to 4 one loop does it all, so that streaming the slots overlaps the arithmetic. */
  @Override
  public double addGradient(Tile tile, double[] stiffness, double[] out) {
    if (count(tile) == 0) {
      return 0;
    }
    return switch (tile.u().stride()) {
      case 2 -> fused2(tile, stiffness, out);
      case 3 -> fused3(tile, stiffness, out);
      case 4 -> fused4(tile, stiffness, out);
      default -> Slots.super.addGradient(tile, stiffness, out);
    };
  }

  @Override
  public void balance(RowSizes sizes, int from, int to) {
    int[] column = pattern.column();
    double[] size = sizes.values();
    for (int i = from; i < to; i++) {
      int end = pattern.start()[i + 1];
      for (int e = pattern.start()[i]; e < end; e++) {
        levels[e] = WeightLevels.of(sizes.mean() / (size[i] + size[column[e]]));
      }
    }
  }

  @Override
  public void equalise() {
    Arrays.fill(levels, WeightLevels.of(0.5));
  }

  private double fused2(Tile tile, double[] stiffness, double[] out) {
    double[] x = tile.u().values();
    int offset = tile.u().offset();
    int[] start = pattern.start();
    int[] column = pattern.column();
    double sum = 0;
    for (int i = tile.from(); i < tile.to(); i++) {
      int own = offset + 2 * i;
      double u0 = x[own];
      double u1 = x[own + 1];
      double s0 = 0;
      double s1 = 0;
      int end = start[i + 1];
      for (int e = start[i]; e < end; e++) {
        int other = offset + 2 * column[e];
        double residual = Fma.of(u1, x[other + 1], Fma.of(u0, x[other], -target(e)));
        double next = Fma.of(stiffness[levels[e] & 0xff], residual, multipliers[e]);
        sum = Fma.of(multipliers[e] + next, residual, sum);
        s0 = Fma.of(next, x[other], s0);
        s1 = Fma.of(next, x[other + 1], s1);
      }
      out[own] += s0;
      out[own + 1] += s1;
    }
    return sum / 2;
  }

  private double fused3(Tile tile, double[] stiffness, double[] out) {
    double[] x = tile.u().values();
    int offset = tile.u().offset();
    int[] start = pattern.start();
    int[] column = pattern.column();
    double sum = 0;
    for (int i = tile.from(); i < tile.to(); i++) {
      int own = offset + 3 * i;
      double u0 = x[own];
      double u1 = x[own + 1];
      double u2 = x[own + 2];
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      int end = start[i + 1];
      for (int e = start[i]; e < end; e++) {
        int other = offset + 3 * column[e];
        double half = Fma.of(u1, x[other + 1], Fma.of(u0, x[other], -target(e)));
        double residual = Fma.of(u2, x[other + 2], half);
        double next = Fma.of(stiffness[levels[e] & 0xff], residual, multipliers[e]);
        sum = Fma.of(multipliers[e] + next, residual, sum);
        s0 = Fma.of(next, x[other], s0);
        s1 = Fma.of(next, x[other + 1], s1);
        s2 = Fma.of(next, x[other + 2], s2);
      }
      out[own] += s0;
      out[own + 1] += s1;
      out[own + 2] += s2;
    }
    return sum / 2;
  }

  private double fused4(Tile tile, double[] stiffness, double[] out) {
    double[] x = tile.u().values();
    int offset = tile.u().offset();
    int[] start = pattern.start();
    int[] column = pattern.column();
    double sum = 0;
    for (int i = tile.from(); i < tile.to(); i++) {
      int own = offset + 4 * i;
      double u0 = x[own];
      double u1 = x[own + 1];
      double u2 = x[own + 2];
      double u3 = x[own + 3];
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      int end = start[i + 1];
      for (int e = start[i]; e < end; e++) {
        int other = offset + 4 * column[e];
        double half = Fma.of(u1, x[other + 1], Fma.of(u0, x[other], -target(e)));
        double residual = Fma.of(u3, x[other + 3], Fma.of(u2, x[other + 2], half));
        double next = Fma.of(stiffness[levels[e] & 0xff], residual, multipliers[e]);
        sum = Fma.of(multipliers[e] + next, residual, sum);
        s0 = Fma.of(next, x[other], s0);
        s1 = Fma.of(next, x[other + 1], s1);
        s2 = Fma.of(next, x[other + 2], s2);
        s3 = Fma.of(next, x[other + 3], s3);
      }
      out[own] += s0;
      out[own + 1] += s1;
      out[own + 2] += s2;
      out[own + 3] += s3;
    }
    return sum / 2;
  }
}
