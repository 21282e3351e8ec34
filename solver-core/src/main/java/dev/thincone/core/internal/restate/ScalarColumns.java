package dev.thincone.core.internal.restate;

import dev.thincone.core.Cone;
import dev.thincone.core.internal.cone.BoxGeometry;
import dev.thincone.core.internal.cone.Geometry;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;

/**
 * The columns of a problem's scalars, in compressed form. A scalar is an entry of a free,
 * nonnegative or box block, or a semidefinite block of order one. They are numbered in one run.
 */
final class ScalarColumns {
  private final ProblemData problem;

  /** The number of each block's first scalar, and last the count of all. */
  private final int[] firsts;

  private final int[] starts;
  private final int[] rows;
  private final double[] values;
  private final double[] costs;

  ScalarColumns(ProblemData problem) {
    this.problem = problem;
    firsts = new int[problem.blockCount() + 1];
    for (int k = 0; k < problem.blockCount(); k++) {
      int own = holdsScalars(problem.blocks().get(k)) ? problem.length(k) : 0;
      firsts[k + 1] = Math.addExact(firsts[k], own);
    }
    costs = new double[count()];
    // Counted two places on, so that filling the columns leaves each start in its own place.
    starts = new int[count() + 2];
    for (int k = 0; k < problem.blockCount(); k++) {
      if (hasBlock(k)) {
        int first = firsts[k];
        Block block = problem.blocks().get(k);
        block.objective().forEach((row, i, j, value) -> costs[first + i] = value);
        block.entries().chunks().forEach(chunk -> count(chunk, first));
      }
    }
    for (int j = 2; j < starts.length; j++) {
      starts[j] = Math.addExact(starts[j], starts[j - 1]);
    }
    rows = new int[starts[starts.length - 1]];
    values = new double[rows.length];
    for (int k = 0; k < problem.blockCount(); k++) {
      if (hasBlock(k)) {
        int first = firsts[k];
        problem.blocks().get(k).entries().chunks().forEach(chunk -> fill(chunk, first));
      }
    }
  }

  /** Whether a block's variables are scalars. */
  static boolean holdsScalars(Block block) {
    return block.cone() == Cone.SEMIDEFINITE
        ? block.order() == 1 && block.rankOnes().isEmpty() && block.implicit() == null
        : Geometry.of(block) instanceof BoxGeometry;
  }

  /** The lower bound of entry i in a block of scalars. */
  static double lower(Block block, int i) {
    return block.isDiagonal() ? block.lower(i) : 0;
  }

  private void count(Entries.Chunk chunk, int first) {
    for (int t = 0; t < chunk.size(); t++) {
      starts[first + chunk.i(t) + 2]++;
    }
  }

  private void fill(Entries.Chunk chunk, int first) {
    for (int t = 0; t < chunk.size(); t++) {
      int at = starts[first + chunk.i(t) + 1]++;
      rows[at] = chunk.row(t);
      values[at] = chunk.value(t);
    }
  }

  ProblemData problem() {
    return problem;
  }

  /** The number of scalars. */
  int count() {
    return firsts[firsts.length - 1];
  }

  /** Whether a block's variables are among them. */
  boolean hasBlock(int block) {
    return firsts[block + 1] > firsts[block];
  }

  /** The number of a block's first scalar. Those of the next block follow its last. */
  int first(int block) {
    return firsts[block];
  }

  /** The place of a column's first entry. Those of the next column follow its last. */
  int start(int scalar) {
    return starts[scalar];
  }

  /** The number of constraints that a scalar occurs in. */
  int length(int scalar) {
    return starts[scalar + 1] - starts[scalar];
  }

  int row(int place) {
    return rows[place];
  }

  double value(int place) {
    return values[place];
  }

  /** A scalar's coefficient in the objective. */
  double cost(int scalar) {
    return costs[scalar];
  }

  /** The sum of aᵢyᵢ over a scalar's column. */
  double dot(int scalar, double[] y) {
    double sum = 0;
    for (int t = starts[scalar]; t < starts[scalar + 1]; t++) {
      sum += values[t] * y[rows[t]];
    }
    return sum;
  }
}
