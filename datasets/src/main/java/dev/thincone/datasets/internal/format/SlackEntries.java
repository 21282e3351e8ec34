package dev.thincone.datasets.internal.format;

import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import java.io.IOException;

/**
 * The slack Z = s·(C + Qx − Σ yᵢAᵢ) of a solution, where s is 1 when minimising and −1 when
 * maximising. A certificate of infeasibility is a direction, so its slack leaves out C and Q, as in
 * CSDP. Blocks are computed a row at a time, so that nothing of size n² is held.
 */
public final class SlackEntries {
  private final ProblemData problem;
  private final double[] y;
  private final boolean withCost;

  /** Qx, over all blocks in one run; empty if it plays no part. */
  private final double[] curvature;

  private final int[] starts;

  /** Receives the entries of one block. */
  @FunctionalInterface
  public interface Sink {
    void take(int i, int j, double value) throws IOException;
  }

  public SlackEntries(ProblemData problem, Solution solution) {
    this.problem = problem;
    PointData point = problem.checked(solution.point());
    y = point.y();
    withCost =
        solution.status() != Status.PRIMAL_INFEASIBLE
            && solution.status() != Status.DUAL_INFEASIBLE;
    curvature =
        withCost && !problem.quadratic().isFlat()
            ? problem.quadratic().times(problem.stacked(point.blocks()))
            : new double[0];
    starts = new int[problem.blockCount()];
    for (int k = 1; k < starts.length; k++) {
      starts[k] = starts[k - 1] + problem.length(k - 1);
    }
  }

  /** Visits the nonzeros of a block's upper triangle, row by row; a vector is a diagonal. */
  public void visit(int k, Sink sink) throws IOException {
    Block block = problem.blocks().get(k);
    var sparse = new Entries.Builder();
    Entries.Visitor weighted = (row, i, j, value) -> sparse.add(0, i, j, weight(row) * value);
    block.objective().forEach(weighted);
    block.entries().forEach(weighted);
    for (int i = 0; curvature.length > 0 && i < block.order(); i++) {
      sparse.add(0, i, i, problem.sign() * curvature[starts[k] + i]);
    }
    if (block.rankOnes().isEmpty()) {
      SpelledEntries.write(sparse.build(), (row, i, j, value) -> sink.take(i, j, value));
      return;
    }
    double[] line = new double[block.order()];
    int[] done = {0};
    SpelledEntries.write(
        sparse.build(),
        (row, i, j, value) -> {
          while (done[0] < i) {
            finishRow(block, done[0]++, line, sink);
          }
          line[j] = value;
        });
    while (done[0] < line.length) {
      finishRow(block, done[0]++, line, sink);
    }
  }

  /** Adds the rank-one terms to a row's sparse part, passes the row on, and clears it. */
  private void finishRow(Block block, int i, double[] line, Sink sink) throws IOException {
    for (RankOne term : block.rankOnes()) {
      double factor = weight(term.row()) * term.weight() * term.vector()[i];
      VectorKernels.scalar().axpy(factor, term.vector(), i, line, i, line.length - i);
    }
    for (int j = i; j < line.length; j++) {
      if (line[j] != 0) {
        sink.take(i, j, line[j]);
      }
      line[j] = 0;
    }
  }

  private double weight(int row) {
    if (row == Entries.OBJECTIVE) {
      return withCost ? problem.sign() : 0;
    }
    return -problem.sign() * y[row];
  }
}
