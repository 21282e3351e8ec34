package dev.thincone.lowrank.internal.lagrangian.sharded;

import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Shards that live in other processes. Each is bipartite: its entries join a first run of its rows
 * to a second. A task gets only its shard's rows of U, padded for the kernels.
 */
public interface Shards {
  /** Work on one shard that returns sums, and may add to a matrix laid out like U. */
  @FunctionalInterface
  interface Pass extends Serializable {
    /** Runs in the shard's process. */
    double[] run(Shard shard, Panel u, double[] out);
  }

  /** A shard's next state, which must depend on its arguments alone. */
  @FunctionalInterface
  interface Change extends Serializable {
    /** Runs in the shard's process, and again in another if that one is lost. */
    Shard apply(Shard shard, Panel u);
  }

  /** The number of entries, each counted once. */
  long count();

  /** The sum of their squared values. */
  double squares();

  /**
   * Runs a pass on every shard, and returns the sums. If given, {@code out} gets their matrices
   * added.
   */
  double[] sweep(Panel u, Pass pass, double @Nullable [] out);

  /** Replaces every shard. */
  void change(Panel u, Change change);

  /** An operator plus what a pass makes of one column. */
  default SymmetricOperator addedTo(SymmetricOperator local, Pass product) {
    return new SymmetricOperator() {
      @Override
      public int order() {
        return local.order();
      }

      @Override
      public void apply(double[] x, double[] out) {
        local.apply(x, out);
        sweep(Panel.of(x, x.length, 1), product, out);
      }
    };
  }
}
