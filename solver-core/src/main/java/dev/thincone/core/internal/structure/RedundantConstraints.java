package dev.thincone.core.internal.structure;

import dev.thincone.core.Relation;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the constraints on the diagonal of a problem's only block that add nothing to the others.
 */
final class RedundantConstraints {

  private final ProblemData problem;
  private final FixedDiagonal fixed;
  private final double slack;
  private final Map<Integer, Diagonal> diagonals = new HashMap<>();

  /** The sums over one constraint's entries aᵢ, where sᵢ is the share of index i in its group. */
  private static final class Diagonal {
    int count;

    /** The sum of the aᵢ/sᵢ, the sum of their sizes, and their range. */
    double sum;

    double size;
    double least = Double.POSITIVE_INFINITY;
    double largest = Double.NEGATIVE_INFINITY;

    void add(double entry, double share) {
      count++;
      sum += entry / share;
      size += Math.abs(entry / share);
      least = Math.min(least, entry / share);
      largest = Math.max(largest, entry / share);
    }
  }

  private RedundantConstraints(ProblemData problem, FixedDiagonal fixed, double slack) {
    this.problem = problem;
    this.fixed = fixed;
    this.slack = slack;
  }

  /**
   * The empty constraints that hold, and those that a fixed diagonal or a fixed trace implies. If
   * the trace is minimised, upper bounds on it count too.
   *
   * @param slack the relative difference within which numbers count as equal
   */
  static BitSet of(ProblemData problem, FixedDiagonal fixed, boolean minimisesTrace, double slack) {
    Block block = problem.blocks().get(0);
    var candidates = new BitSet();
    candidates.set(0, problem.rowCount());
    block
        .entries()
        .forEach((row, i, j, value) -> candidates.set(row, candidates.get(row) && i == j));
    block.rankOnes().stream().mapToInt(RankOne::row).filter(r -> r >= 0).forEach(candidates::clear);
    IntStream.range(0, fixed.count()).map(fixed::row).forEach(candidates::clear);
    var finder = new RedundantConstraints(problem, fixed, slack);
    block.entries().forRows(candidates, finder::add);
    var redundant = new BitSet();
    candidates.stream()
        .filter(row -> finder.isImplied(row) || (minimisesTrace && finder.boundsTrace(row)))
        .forEach(redundant::set);
    return redundant;
  }

  private void add(int row, int i, int j, double value) {
    double share = fixed.count() == 0 ? 1 : fixed.shares(0)[i];
    diagonals.computeIfAbsent(row, unused -> new Diagonal()).add(value, share);
  }

  private boolean isImplied(int row) {
    Diagonal a = diagonals.get(row);
    if (a == null) {
      return holds(row, 0, 0);
    }
    if (fixed.count() == problem.length(0)) {
      return holds(row, a.sum, a.size);
    }
    return fixed.count() == 1 && isUniform(a) && holds(row, a.largest, Math.abs(a.largest));
  }

  private boolean boundsTrace(int row) {
    Diagonal a = diagonals.get(row);
    return a != null
        && fixed.count() == 0
        && isUniform(a)
        && problem.relation(row) == (a.largest > 0 ? Relation.AT_MOST : Relation.AT_LEAST);
  }

  /** Whether the constraint's matrix is a multiple of the shares of all indices. */
  private boolean isUniform(Diagonal a) {
    return a.count == problem.length(0)
        && Double.isFinite(a.size)
        && a.largest - a.least <= slack * Math.abs(a.largest);
  }

  private boolean holds(int row, double value, double size) {
    return Math.abs(problem.rows().violation(row, value)) <= slack * size;
  }
}
