package dev.thincone.core.internal.judge;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.matrix.FactorProduct;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.parallel.Workers;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.DenseMatrixAccess;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ImplicitData;
import dev.thincone.core.internal.problem.RankOne;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Evaluates C and every row at X, straight from the entries. */
public final class RowValues {
  private RowValues() {}

  /** Adds one block's share of A(X) to {@code values}, and returns its share of ⟨C, X⟩. */
  public static double add(Block block, DenseMatrix matrix, double[] values, Workers workers) {
    double[] x = DenseMatrixAccess.access().values(matrix);
    if (isZero(x)) {
      return 0;
    }
    int rank = matrix.columns();
    double[] objective = {0};
    if (block.isDiagonal()) {
      block.objective().forEach((row, i, j, value) -> objective[0] += value * x[i]);
      block.entries().forEach((row, i, j, value) -> values[row] += value * x[i]);
      return objective[0];
    }
    block.objective().forEach((row, i, j, value) -> objective[0] += value * product(x, rank, i, j));
    // The test on the rank spares narrow factors the loading of a class.
    if (2L * rank > block.order()
        && FactorProduct.pays(block.entries().size(), block.order(), rank)) {
      var all = new FactorProduct(x, block.order(), rank, workers);
      block
          .entries()
          .forEach((row, i, j, value) -> values[row] += (i == j ? 1 : 2) * value * all.get(i, j));
    } else {
      addEntries(block.entries(), x, rank, values, workers);
    }
    Panel u = Panel.of(x, block.order(), rank);
    for (RankOne term : block.rankOnes()) {
      double[] image = new double[rank];
      RowKernels.scalar().addWeightedSum(u, term.vector(), 0, u.rows(), image);
      double value = term.weight() * Norms.squared(image);
      if (term.row() == Entries.OBJECTIVE) {
        objective[0] += value;
      } else {
        values[term.row()] += value;
      }
    }
    ImplicitData implicit = block.implicit();
    // A user's callback gets a copy, so that it cannot change the point that is judged.
    return objective[0]
        + (implicit == null ? 0 : implicit.action(workers).addValues(u.in(x.clone()), values));
  }

  /** A solve that a limit has ended before its first step is measured at zero. */
  private static boolean isZero(double[] x) {
    int at = 0;
    while (at < x.length && x[at] == 0) {
      at++;
    }
    return at == x.length;
  }

  /** The trace of one block of X. */
  static double trace(Block block, DenseMatrix matrix) {
    double[] x = DenseMatrixAccess.access().values(matrix);
    return block.isDiagonal() ? Arrays.stream(x).sum() : Norms.squared(x);
  }

  /** Entries are in order of row, so only its first row can a part share with another. */
  private static void addEntries(
      Entries entries, double[] u, int rank, double[] values, Workers workers) {
    List<Entries.Chunk> chunks = entries.chunks();
    if (chunks.isEmpty()) {
      return;
    }
    int parts = Math.min(chunks.size(), workers.parts((long) entries.size() * rank));
    IntUnaryOperator firstChunk = part -> Workers.boundary(chunks.size(), part, parts);
    IntUnaryOperator firstRow = part -> chunks.get(firstChunk.applyAsInt(part)).row(0);
    double[] shared =
        workers.sumsOfParts(
            parts,
            parts,
            (part, sums) -> {
              int sharedRow = firstRow.applyAsInt(part);
              for (Entries.Chunk chunk :
                  chunks.subList(firstChunk.applyAsInt(part), firstChunk.applyAsInt(part + 1))) {
                sums[part] += addChunk(chunk, u, rank, sharedRow, values);
              }
            });
    for (int part = 0; part < parts; part++) {
      values[firstRow.applyAsInt(part)] += shared[part];
    }
  }

  /** Returns the shared row's part instead of adding it. */
  private static double addChunk(
      Entries.Chunk chunk, double[] u, int rank, int sharedRow, double[] values) {
    double shared = 0;
    for (int t = 0; t < chunk.size(); t++) {
      double term = chunk.value(t) * product(u, rank, chunk.i(t), chunk.j(t));
      if (chunk.row(t) == sharedRow) {
        shared += term;
      } else {
        values[chunk.row(t)] += term;
      }
    }
    return shared;
  }

  /** ⟨E, UUᵀ⟩, where E has ones at (i, j) and (j, i). */
  private static double product(double[] u, int rank, int i, int j) {
    double sum = 0;
    for (int c = 0; c < rank; c++) {
      sum += u[i * rank + c] * u[j * rank + c];
    }
    return i == j ? sum : 2 * sum;
  }
}
