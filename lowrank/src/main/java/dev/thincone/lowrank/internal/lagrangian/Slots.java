package dev.thincone.lowrank.internal.lagrangian;

import dev.thincone.core.internal.kernel.Fma;
import dev.thincone.core.internal.kernel.Pattern;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The data of entry rows Xᵢⱼ = t, by slot, and the hot loops on it. A slot with multiplier q,
 * stiffness ρ and residual r = uᵢ·uⱼ − t adds (q + ρr)·uⱼ to the gradient's row i, and qr + ½ρr² to
 * the value.
 *
 * @param targets the values t; empty if they are all zero
 * @param multipliers the values q: the entries of Σ pA
 * @param levels the index of each ρ in a table; see {@link WeightLevels}
 */
record Slots(Pattern pattern, double[] targets, double[] multipliers, byte[] levels)
    implements Serializable {
  /**
   * Adds the tile's rows of the gradient to {@code out}, and returns their value. At ranks 2 to 4
   * one loop does it all, so that streaming the slots overlaps the arithmetic.
   */
  double addGradient(Tile tile, double[] stiffness, double[] out) {
    if (count(tile) == 0) {
      return 0;
    }
    return switch (tile.u().stride()) {
      case 2 -> fused2(tile, stiffness, out);
      case 3 -> fused3(tile, stiffness, out);
      case 4 -> fused4(tile, stiffness, out);
      default -> {
        double value = nextMultipliers(tile, stiffness);
        tile.kernels()
            .accumulate(tile.u(), pattern, tile.from(), tile.to(), tile.scratch(), 0, out);
        yield value;
      }
    };
  }

  /** Adds βωr to the multipliers of the tile. */
  void moveMultipliers(Tile tile, double[] stiffness) {
    if (count(tile) > 0) {
      nextMultipliers(tile, stiffness);
      System.arraycopy(tile.scratch(), 0, multipliers, first(tile), count(tile));
    }
  }

  /** Adds (Σ pA)U to the tile of {@code out}. */
  void addProduct(Tile tile, double[] out) {
    tile.accumulate(pattern, multipliers, out);
  }

  /** Adds Σⱼ β(ω/2)·uⱼ to the tile of {@code out}, where the tile's matrix holds U ∘ U. */
  void addCurvature(Tile tile, double[] stiffness, double[] out) {
    int first = first(tile);
    for (int t = count(tile) - 1; t >= 0; t--) {
      tile.scratch()[t] = stiffness[levels[first + t] & 0xff];
    }
    tile.kernels().accumulate(tile.u(), pattern, tile.from(), tile.to(), tile.scratch(), 0, out);
  }

  /** Adds the tile's Σ ω·Xᵢⱼ² and Σ ω·t² to the two sums, given the stiffness at β = 1. */
  void addWeightedSquares(Tile tile, double[] stiffness, double[] sums) {
    tile.kernels().products(tile.u(), pattern, tile.from(), tile.to(), tile.scratch());
    int first = first(tile);
    for (int t = count(tile) - 1; t >= 0; t--) {
      double weight = stiffness[levels[first + t] & 0xff];
      sums[0] += weight * tile.scratch()[t] * tile.scratch()[t];
      sums[1] += weight * target(first + t) * target(first + t);
    }
  }

  private int first(Tile tile) {
    return pattern.start()[tile.from()];
  }

  private int count(Tile tile) {
    return pattern.start()[tile.to()] - first(tile);
  }

  /** Sets the levels of some rows' slots; their unit is one over the mean size. */
  void balance(RowSizes sizes, int from, int to) {
    int[] column = pattern.column();
    double[] size = sizes.values();
    for (int i = from; i < to; i++) {
      int end = pattern.start()[i + 1];
      for (int e = pattern.start()[i]; e < end; e++) {
        levels[e] = WeightLevels.of(sizes.mean() / (size[i] + size[column[e]]));
      }
    }
  }

  /** Gives each slot the level of two rows of the mean size. */
  void equalise() {
    Arrays.fill(levels, WeightLevels.of(0.5));
  }

  /** Puts q + ρr into the tile's scratch space, and returns the value. */
  private double nextMultipliers(Tile tile, double[] stiffness) {
    double[] slots = tile.scratch();
    int first = first(tile);
    int count = count(tile);
    tile.kernels().products(tile.u(), pattern, tile.from(), tile.to(), slots);
    double sum = 0;
    for (int t = 0; t < count; t++) {
      int e = first + t;
      double residual = slots[t] - target(e);
      slots[t] = multipliers[e] + stiffness[levels[e] & 0xff] * residual;
      sum += (multipliers[e] + slots[t]) * residual;
    }
    return sum / 2;
  }

  double target(int slot) {
    return targets.length == 0 ? 0 : targets[slot];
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
