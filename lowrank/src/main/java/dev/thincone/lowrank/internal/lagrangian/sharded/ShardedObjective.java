package dev.thincone.lowrank.internal.lagrangian.sharded;

import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.parallel.Workers;
import dev.thincone.core.internal.problem.ImplicitData;

/** Shards of a constant matrix, as a part of C. */
public record ShardedObjective(Shards shards) implements ImplicitData {
  /** The matrix times U, laid out like U. */
  public double[] times(Panel u) {
    double[] product = new double[u.values().length];
    shards.sweep(u, Shard::addProduct, product);
    return product;
  }

  @Override
  public Action action(Workers workers) {
    return new Action() {
      private double[] product = {};

      @Override
      public double addValues(Panel u, double[] values) {
        product = times(u);
        return Vectors.dot(u.values(), product);
      }

      @Override
      public void addProduct(double c, double[] w, Panel u, double[] out) {
        product = times(u);
        addProductAfterValues(c, w, u, out);
      }

      @Override
      public void addProductAfterValues(double c, double[] w, Panel u, double[] out) {
        VectorKernels.scalar().axpy(c, product, u.offset(), out, u.offset(), u.length());
      }
    };
  }

  @Override
  public int rowCount() {
    return 0;
  }

  @Override
  public long work() {
    return 2 * shards.count();
  }

  @Override
  public void addSquaredRowNorms(double[] squares) {
    // The matrix is part of the objective only.
  }

  @Override
  public boolean mayHaveObjective() {
    return true;
  }

  /** The entries' root mean square. */
  @Override
  public double objectiveEntryBound() {
    return Math.sqrt(shards.squares() / (double) Math.max(1, shards.count()));
  }
}
