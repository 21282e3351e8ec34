package dev.thincone.lowrank.internal.lagrangian;

import static dev.thincone.core.internal.matrix.Diagonals.HEIGHT;

import dev.thincone.core.internal.kernel.DiagonalKernels;
import dev.thincone.core.internal.kernel.WeightLevels;
import dev.thincone.core.internal.matrix.Columns;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Diagonals;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.parallel.Workers;
import java.util.Optional;
import java.util.function.IntBinaryOperator;

/**
 * {@link Slots} stored by diagonals of X, for constraints Xᵢⱼ = 0 and a factor of one or two
 * columns; the rows of a wider factor fill SIMD vectors by themselves. Padding has the weight level
 * 0 and the multiplier 0, and so adds nothing.
 */
final class DiagonalSlots implements Slots {
  /**
   * The fewest slots for this layout. A smaller problem is solved before the JIT compilation of its
   * kernels has paid off.
   */
  private static final int FEWEST_SLOTS = 1 << 21;

  /**
   * The fewest slots for each row of U, on average. With fewer, transposing U costs what the vector
   * loops save.
   */
  private static final int FEWEST_IN_A_ROW = 8;

  private static final double MOST_PADDING = 0.5;
  private static final double[] NO_TARGETS = {};

  private final DiagonalKernels kernels = DiagonalKernels.find().orElseThrow();
  private final Diagonals pattern;
  private final double[] multipliers;
  private final byte[] levels;

  /** The factor of the current pass. */
  private final Columns columns;

  /** Slots with zero multipliers, of which those at {@code places} are no padding. */
  DiagonalSlots(Diagonals pattern, int[] places) {
    this.pattern = pattern;
    multipliers = new double[pattern.size()];
    levels = new byte[pattern.size()];
    columns = new Columns(HEIGHT * (pattern.start().length - 1));
    byte lowest = WeightLevels.of(0);
    for (int place : places) {
      levels[place] = lowest;
    }
  }

  /** The pattern by diagonals, if passes are faster in that layout. */
  static Optional<Diagonals> find(CsrPattern pattern) {
    int order = pattern.start().length - 1;
    boolean isLarge = pattern.size() >= FEWEST_SLOTS && pattern.size() / FEWEST_IN_A_ROW >= order;
    return isLarge && DiagonalKernels.find().isPresent()
        ? Diagonals.covering(pattern, (int) ((1 + MOST_PADDING) * pattern.size()))
        : Optional.empty();
  }

  /** The same slots in the given CSR pattern. */
  RowSlots inRows(CsrPattern byRows) {
    RowSlots rows = RowSlots.of(byRows, NO_TARGETS);
    int[] places = pattern.slotsOf(byRows);
    for (int e = 0; e < places.length; e++) {
      rows.multipliers()[e] = multipliers[places[e]];
      rows.levels()[e] = levels[places[e]];
    }
    return rows;
  }

  @Override
  public double[] targets() {
    return NO_TARGETS;
  }

  @Override
  public double[] multipliers() {
    return multipliers;
  }

  @Override
  public byte[] levels() {
    return levels;
  }

  @Override
  public Optional<CsrPattern> byRows() {
    return Optional.empty();
  }

  @Override
  public int grain() {
    return HEIGHT;
  }

  /** Long runs keep the processor reading ahead on every diagonal. */
  @Override
  public int perTile() {
    return 1 << 15;
  }

  @Override
  public int first(int row) {
    return pattern.slotsBefore(row);
  }

  @Override
  public IntBinaryOperator finder() {
    return pattern::slotAt;
  }

  @Override
  public void prepare(Panel u, Workers workers) {
    columns.copy(u, workers);
  }

  @Override
  public void products(Tile tile) {
    kernels.products(columns, pattern, tile.from(), tile.to(), tile.scratch());
  }

  @Override
  public void accumulate(Tile tile, double[] weights, int at, double[] out) {
    kernels.accumulate(columns, pattern, tile.from(), tile.to(), weights, at, tile.u().in(out));
  }

  @Override
  public double addGradient(Tile tile, double[] stiffness, double[] out) {
    var penalty = new DiagonalKernels.Penalty(multipliers, levels, stiffness);
    return kernels.addGradient(columns, pattern, tile.from(), tile.to(), penalty, tile.u().in(out));
  }

  /** Takes the slices that begin in these rows. */
  @Override
  public void balance(RowSizes sizes, int from, int to) {
    double[] size = sizes.values();
    for (int i = Diagonals.wholeSlices(from); i < to; i += HEIGHT) {
      int end = first(i + HEIGHT);
      for (int e = first(i); e < end; e++) {
        if (levels[e] != 0) {
          int lane = e % HEIGHT;
          double both = size[i + lane] + size[pattern.column()[e / HEIGHT] + lane];
          levels[e] = WeightLevels.of(sizes.mean() / both);
        }
      }
    }
  }

  @Override
  public void equalise() {
    byte level = WeightLevels.of(0.5);
    for (int e = 0; e < levels.length; e++) {
      levels[e] = levels[e] == 0 ? 0 : level;
    }
  }
}
