package dev.thincone.lowrank.internal.lagrangian.sharded;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.kernel.WeightLevels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.RemoteRows;
import dev.thincone.lowrank.internal.lagrangian.RowSizes;
import dev.thincone.lowrank.internal.lagrangian.RowSlots;
import dev.thincone.lowrank.internal.lagrangian.Tiling;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Some entries of X that one task works on, numbered among the rows of U that they touch. It is
 * immutable: a change gives a new shard that shares the pattern, and can be repeated after a loss.
 */
public final class Shard implements Serializable {
  private static final long serialVersionUID = 1;

  private final RowSlots slots;

  private Shard(RowSlots slots) {
    this.slots = slots;
  }

  /** Constraints Xᵢⱼ = t, with zero multipliers. */
  public static Shard ofTargets(OffDiagonalCsr targets) {
    double[] values =
        Arrays.stream(targets.values()).allMatch(t -> t == 0) ? new double[0] : targets.values();
    return new Shard(RowSlots.of(targets.pattern(), values));
  }

  /** A constant matrix, which serves only for products. */
  public static Shard ofMatrix(OffDiagonalCsr matrix) {
    return new Shard(new RowSlots(matrix.pattern(), new double[0], matrix.values(), new byte[0]));
  }

  /** The constant matrix, or Σ pA, whose entries are half the multipliers. */
  public OffDiagonalCsr matrix() {
    return new OffDiagonalCsr(slots.pattern(), slots.multipliers());
  }

  /** The number of entries, each counted once. */
  public long count() {
    return slots.pattern().size() / 2;
  }

  /**
   * The sum of their squared targets, or of a constant matrix's squared entries; for a new shard.
   */
  public double squares() {
    return (Norms.squared(slots.targets()) + Norms.squared(slots.multipliers())) / 2;
  }

  /** Adds {@link #matrix} times U to {@code out}. */
  double[] addProduct(Panel u, double[] out) {
    return sweep(u, (tile, sums) -> slots.addProduct(tile, out));
  }

  /**
   * Adds the constraints' share of SU, and returns their penalty. The stiffness is β times the
   * weights' unit.
   */
  double[] addGradient(Panel u, double stiffness, double[] out) {
    double[] table = WeightLevels.table(stiffness);
    return sweep(u, (tile, sums) -> sums[0] += slots.addGradient(tile, table, out));
  }

  double[] addCurvature(Panel squares, double stiffness, double[] out) {
    double[] table = WeightLevels.table(stiffness);
    return sweep(squares, (tile, sums) -> slots.addCurvature(tile, table, out));
  }

  double[] weightedSquares(Panel u, double unit) {
    double[] table = WeightLevels.table(unit);
    return sweep(u, (tile, sums) -> slots.addWeightedSquares(tile, table, sums));
  }

  Shard moved(Panel u, double stiffness) {
    double[] table = WeightLevels.table(stiffness);
    RowSlots next = withMultipliers(slots.multipliers().clone());
    sweep(u, (tile, sums) -> next.moveMultipliers(tile, table));
    return new Shard(next);
  }

  Shard scaled(double factor) {
    return new Shard(withMultipliers(Vectors.scaled(factor, slots.multipliers())));
  }

  Shard balanced(RowSizes sizes) {
    RowSlots next = withNewLevels();
    next.balance(sizes, 0, sizes.values().length);
    return new Shard(next);
  }

  Shard equalised() {
    RowSlots next = withNewLevels();
    next.equalise();
    return new Shard(next);
  }

  /**
   * The judge's sums, as {@link RemoteRows.Sums} lists them. It reads one copy of each entry, and
   * none of the solver's kernels.
   */
  double[] measure(Panel u) {
    double[] sums = new double[4];
    int[] start = slots.pattern().start();
    int[] column = slots.pattern().column();
    for (int i = 0; i < u.rows(); i++) {
      for (int e = start[i]; e < start[i + 1] && column[e] > i; e++) {
        double value =
            VectorKernels.scalar()
                .dot(u.values(), u.at(i), u.values(), u.at(column[e]), u.columns());
        double p = 2 * slots.multipliers()[e];
        sums[0] += (value - slots.target(e)) * (value - slots.target(e));
        sums[1] += p * value;
        sums[2] += p * slots.target(e);
        sums[3] += p * p;
      }
    }
    return sums;
  }

  /** The judge's product with one column, from the same copies. */
  double[] scatter(Panel x, double[] out) {
    int[] start = slots.pattern().start();
    int[] column = slots.pattern().column();
    for (int i = 0; i < x.rows(); i++) {
      for (int e = start[i]; e < start[i + 1] && column[e] > i; e++) {
        out[x.at(i)] += slots.multipliers()[e] * x.values()[x.at(column[e])];
        out[x.at(column[e])] += slots.multipliers()[e] * x.values()[x.at(i)];
      }
    }
    return new double[0];
  }

  private RowSlots withMultipliers(double[] multipliers) {
    return new RowSlots(slots.pattern(), slots.targets(), multipliers, slots.levels());
  }

  private RowSlots withNewLevels() {
    return new RowSlots(
        slots.pattern(), slots.targets(), slots.multipliers(), new byte[slots.levels().length]);
  }

  private double[] sweep(Panel u, Tiling.Task task) {
    try (var context = SolveContext.forTask()) {
      return new Tiling(u.rows(), List.of(), slots, context).sweep(u, task);
    }
  }
}
