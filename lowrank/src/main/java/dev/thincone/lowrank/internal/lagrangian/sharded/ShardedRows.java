package dev.thincone.lowrank.internal.lagrangian.sharded;

import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.RemoteRows;
import dev.thincone.core.internal.spectrum.SymmetricOperator;

/** Shards of constraints Xᵢⱼ = t, as the judge sees them. */
public record ShardedRows(Shards shards) implements RemoteRows {
  @Override
  public long count() {
    return shards.count();
  }

  @Override
  public double targetSquares() {
    return shards.squares();
  }

  @Override
  public Sums measure(Panel u) {
    double[] sums = shards.sweep(u, (shard, rows, unused) -> shard.measure(rows), null);
    return new Sums(sums[0], sums[1], sums[2], sums[3]);
  }

  @Override
  public SymmetricOperator addedTo(SymmetricOperator slack) {
    return shards.addedTo(slack, Shard::scatter);
  }
}
