package dev.thincone.core.internal.judge;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.kernel.Panel;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.kernel.Workers;
import dev.thincone.core.internal.model.Block;
import dev.thincone.core.internal.model.Entries;
import dev.thincone.core.internal.model.ImplicitData;
import dev.thincone.core.internal.model.RankOne;
import java.util.Arrays;

/** Evaluates C and every row at X, straight from the entries. */
final class RowValues {
  private RowValues() {}

  /** Adds one block's share of A(X) to {@code values}, and returns its share of ⟨C, X⟩. */
  static double add(Block block, DenseMatrix matrix, double[] values, Workers workers) {
    double[] x = matrix.toArray();
    int rank = matrix.columns();
    double[] objective = {0};
    if (block.isDiagonal()) {
      block.objective().forEach((row, i, j, value) -> objective[0] += value * x[i]);
      block.entries().forEach((row, i, j, value) -> values[row] += value * x[i]);
      return objective[0];
    }
    block.objective().forEach((row, i, j, value) -> objective[0] += value * product(x, rank, i, j));
    for (Entries.Chunk chunk : block.entries().chunks()) {
      for (int t = 0; t < chunk.size(); t++) {
        values[chunk.row(t)] += chunk.value(t) * product(x, rank, chunk.i(t), chunk.j(t));
      }
    }
    Panel u = Panel.of(x, block.order(), rank);
    for (RankOne term : block.rankOnes()) {
      double[] image = new double[rank];
      RowKernels.scalar().addWeightedSum(u, term.vector(), 0, u.rows(), image);
      double value = term.weight() * VectorKernels.scalar().dot(image, 0, image, 0, rank);
      if (term.row() == Entries.OBJECTIVE) {
        objective[0] += value;
      } else {
        values[term.row()] += value;
      }
    }
    ImplicitData implicit = block.implicit();
    return objective[0] + (implicit == null ? 0 : implicit.action(workers).addValues(u, values));
  }

  /** The trace of one block of X. */
  static double trace(Block block, DenseMatrix matrix) {
    double[] x = matrix.toArray();
    return block.isDiagonal()
        ? Arrays.stream(x).sum()
        : VectorKernels.scalar().dot(x, 0, x, 0, x.length);
  }

  /** ⟨E, UUᵀ⟩, where E has ones at (i, j) and (j, i). */
  private static double product(double[] u, int rank, int i, int j) {
    return (i == j ? 1 : 2) * VectorKernels.scalar().dot(u, i * rank, u, j * rank, rank);
  }
}
