package dev.thincone.lowrank.internal.lagrangian.sharded;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.core.internal.structure.FixedDiagonal;
import dev.thincone.lowrank.internal.factor.Factors;
import dev.thincone.lowrank.internal.lagrangian.LocalLagrangian;
import dev.thincone.lowrank.internal.lagrangian.RowSizes;
import java.util.Arrays;

/** The local Lagrangian of one block, plus that of single-entry constraints in {@link Shards}. */
public final class ShardedLagrangian extends LocalLagrangian {
  private final Shards shards;
  private final SolveContext context;
  private double weightUnit;
  private double shardedPenalty;

  public ShardedLagrangian(
      ProblemData problem, FixedDiagonal fixed, Shards shards, SolveContext context) {
    super(problem, fixed, context);
    this.shards = shards;
    this.context = context;
  }

  @Override
  public boolean hasRows() {
    return true;
  }

  @Override
  public double[] weightedSquares(Factors u) {
    double unit = weightUnit;
    return Vectors.sum(
        1,
        super.weightedSquares(u),
        1,
        shards.sweep(u.panel(0), (shard, rows, unused) -> shard.weightedSquares(rows, unit), null));
  }

  @Override
  public void balance(Factors u, double evenness, double extra) {
    super.balance(u, evenness, extra);
    RowSizes sizes = RowSizes.of(u.panel(0), evenness, extra, context);
    double mean = sizes.mean();
    weightUnit = 1 / mean;
    shards.change(
        Panel.of(sizes.values(), sizes.values().length, 1),
        (shard, own) -> shard.balanced(new RowSizes(own.packed(), mean)));
  }

  @Override
  public double evaluate(Factors u, double[] gradient) {
    double local = super.evaluate(u, gradient);
    double stiffness = beta() * weightUnit;
    shardedPenalty =
        shards
            .sweep(
                u.panel(0),
                (shard, rows, out) -> shard.addGradient(rows, stiffness, out),
                gradient)[0];
    return local + shardedPenalty / 2;
  }

  @Override
  public void addPenaltyCurvature(Factors u, double[] out) {
    super.addPenaltyCurvature(u, out);
    double stiffness = beta() * weightUnit;
    double[] squares = Arrays.stream(u.values()).map(entry -> entry * entry).toArray();
    shards.sweep(
        u.panel(0).in(squares),
        (shard, rows, sum) -> shard.addCurvature(rows, stiffness, sum),
        out);
  }

  @Override
  public void moveMultipliers(Factors u, double step) {
    super.moveMultipliers(u, step);
    double stiffness = step * weightUnit;
    shards.change(u.panel(0), (shard, rows) -> shard.moved(rows, stiffness));
  }

  @Override
  public SymmetricOperator slack(int block) {
    return shards.addedTo(super.slack(block), Shard::addProduct);
  }

  @Override
  public double penalty() {
    return super.penalty() + shardedPenalty;
  }

  @Override
  public double equaliseWeights() {
    weightUnit = super.equaliseWeights();
    shards.change(noColumns(), (shard, unused) -> shard.equalised());
    return weightUnit;
  }

  @Override
  public void scaleMultipliers(double factor) {
    super.scaleMultipliers(factor);
    shards.change(noColumns(), (shard, unused) -> shard.scaled(factor));
  }

  private static Panel noColumns() {
    return Panel.of(new double[0], 0, 0);
  }
}
