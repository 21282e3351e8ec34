package dev.thincone.core.internal.restate;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;

/**
 * How many terms each constraint has, how many of them are scalars, and how large the largest is.
 */
final class RowProfile {
  private final int[] lengths;

  /** Counted up to two, which is all that the choice of a pivot needs. */
  private final byte[] scalars;

  private final double[] largest;

  RowProfile(ScalarColumns columns) {
    ProblemData problem = columns.problem();
    lengths = new int[problem.rowCount()];
    scalars = new byte[lengths.length];
    largest = new double[lengths.length];
    for (int k = 0; k < problem.blockCount(); k++) {
      Block block = problem.blocks().get(k);
      for (Entries.Chunk chunk : block.entries().chunks()) {
        add(chunk, columns.hasBlock(k) ? 1 : 0);
      }
      for (RankOne term : block.rankOnes()) {
        if (term.row() != Entries.OBJECTIVE) {
          lengths[term.row()] += block.order();
          double size = Math.abs(term.weight()) * Norms.squared(term.vector()) / block.order();
          largest[term.row()] = Math.max(largest[term.row()], size);
        }
      }
    }
  }

  /** The terms of a problem's objective and constraints; one of rank one counts as its vector. */
  static long termsOf(ProblemData problem) {
    long terms = 0;
    for (Block block : problem.blocks()) {
      terms += (long) block.order() * block.rankOnes().size();
      terms += (long) block.objective().size() + block.entries().size();
    }
    return terms;
  }

  private void add(Entries.Chunk chunk, int scalar) {
    for (int t = 0; t < chunk.size(); t++) {
      int row = chunk.row(t);
      double size = Math.abs(chunk.value(t));
      lengths[row]++;
      scalars[row] = (byte) Math.min(2, scalars[row] + scalar);
      largest[row] = size > largest[row] ? size : largest[row];
    }
  }

  int length(int row) {
    return lengths[row];
  }

  boolean hasScalar(int row) {
    return scalars[row] > 0;
  }

  boolean hasOneScalar(int row) {
    return scalars[row] == 1;
  }

  /** The size of a coefficient beside the largest of its constraint. */
  double share(int row, double coefficient) {
    return Math.abs(coefficient) / largest[row];
  }
}
