package dev.thincone.lowrank.internal.lagrangian;

import dev.thincone.core.internal.kernel.WeightLevels;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.parallel.Workers;
import java.util.Optional;
import java.util.function.IntBinaryOperator;

/**
 * The data of single-entry constraints Xᵢⱼ = t, and the hot loops on it. A slot is one stored
 * position (i, j), so each constraint has two. A slot with multiplier q, stiffness ρ and residual r
 * = uᵢ·uⱼ − t adds (q + ρr)·uⱼ to the gradient's row i, and qr + ½ρr² to the value. The slots are
 * stored in CSR order or by diagonals.
 */
public sealed interface Slots permits RowSlots, DiagonalSlots {
  /** The values t; empty if they are all zero. */
  double[] targets();

  /** The values q: the entries of Σ pA. */
  double[] multipliers();

  /** The index of each ρ in a table; see {@link WeightLevels}. */
  byte[] levels();

  /** The pattern, if the slots are in CSR order. */
  Optional<CsrPattern> byRows();

  /** A tile must begin at a multiple of this many rows. */
  int grain();

  /** A tile should have about this many slots. */
  int perTile();

  /** The first slot of a tile that begins at this row. */
  int first(int row);

  /** Gives the slot of each (i, j), if asked for all in the order in which they were placed. */
  IntBinaryOperator finder();

  /** Must precede each pass that calls these loops. */
  void prepare(Panel u, Workers workers);

  /** Puts uᵢ·uⱼ into the tile's scratch space. */
  void products(Tile tile);

  /** Adds {@code weights[at + t]}·uⱼ to row i of {@code out}, for the tile's t-th slot (i, j). */
  void accumulate(Tile tile, double[] weights, int at, double[] out);

  /** Sets the levels of the rows [from, to); their unit is one over the mean size. */
  void balance(RowSizes sizes, int from, int to);

  /** Gives each slot the level of two rows of the mean size. */
  void equalise();

  /** Puts q + ρr into the tile's scratch space, and returns the value. */
  default double nextMultipliers(Tile tile, double[] stiffness) {
    double[] slots = tile.scratch();
    double[] multipliers = multipliers();
    byte[] levels = levels();
    int first = first(tile.from());
    int count = count(tile);
    products(tile);
    double sum = 0;
    for (int t = 0; t < count; t++) {
      int e = first + t;
      double residual = slots[t] - target(e);
      slots[t] = multipliers[e] + stiffness[levels[e] & 0xff] * residual;
      sum += (multipliers[e] + slots[t]) * residual;
    }
    return sum / 2;
  }

  /** Adds the tile's rows of the gradient to {@code out}, and returns their value. */
  default double addGradient(Tile tile, double[] stiffness, double[] out) {
    double value = nextMultipliers(tile, stiffness);
    accumulate(tile, tile.scratch(), 0, out);
    return value;
  }

  /** Adds βωr to the multipliers of the tile. */
  default void moveMultipliers(Tile tile, double[] stiffness) {
    if (count(tile) > 0) {
      nextMultipliers(tile, stiffness);
      System.arraycopy(tile.scratch(), 0, multipliers(), first(tile.from()), count(tile));
    }
  }

  /** Adds (Σ pA)U to the tile of {@code out}. */
  default void addProduct(Tile tile, double[] out) {
    if (count(tile) > 0) {
      accumulate(tile, multipliers(), first(tile.from()), out);
    }
  }

  /** Adds Σⱼ β(ω/2)·uⱼ to the tile of {@code out}, where the tile's matrix holds U ∘ U. */
  default void addCurvature(Tile tile, double[] stiffness, double[] out) {
    int first = first(tile.from());
    byte[] levels = levels();
    for (int t = count(tile) - 1; t >= 0; t--) {
      tile.scratch()[t] = stiffness[levels[first + t] & 0xff];
    }
    accumulate(tile, tile.scratch(), 0, out);
  }

  /** Adds the tile's Σ ω·Xᵢⱼ² and Σ ω·t² to the two sums, given the stiffness at β = 1. */
  default void addWeightedSquares(Tile tile, double[] stiffness, double[] sums) {
    products(tile);
    int first = first(tile.from());
    byte[] levels = levels();
    for (int t = count(tile) - 1; t >= 0; t--) {
      double weight = stiffness[levels[first + t] & 0xff];
      sums[0] += weight * tile.scratch()[t] * tile.scratch()[t];
      sums[1] += weight * target(first + t) * target(first + t);
    }
  }

  /** The number of the tile's slots. */
  default int count(Tile tile) {
    return first(tile.to()) - first(tile.from());
  }

  /** A slot's t. */
  default double target(int slot) {
    return targets().length == 0 ? 0 : targets()[slot];
  }
}
