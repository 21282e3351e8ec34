package dev.thincone.core.internal.structure;

import dev.thincone.core.Relation;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * The rows Σ aᵢXᵢᵢ = b, with every aᵢ of b's sign, that share no index: a fixed trace, a fixed
 * diagonal, or anything between. A method can keep each such group exactly by rescaling rows of U,
 * and groups that cover every index fix the trace.
 */
public final class FixedDiagonal {
  /** The group of an index that lies in none. */
  public static final int FREE = -1;

  private final int[][] groups;
  private final double[][] shares;
  private final int[] rows;

  private FixedDiagonal(ProblemData problem, BitSet candidates) {
    rows = candidates.stream().toArray();
    groups = new int[problem.blockCount()][];
    shares = new double[problem.blockCount()][];
    for (int k = 0; k < groups.length; k++) {
      int[] group = new int[problem.length(k)];
      double[] share = new double[problem.length(k)];
      Arrays.fill(group, FREE);
      problem
          .blocks()
          .get(k)
          .entries()
          .forRows(
              candidates,
              (row, i, j, value) -> {
                group[i] = Arrays.binarySearch(rows, row);
                share[i] = value / problem.rightHandSide(row);
              });
      groups[k] = group;
      shares[k] = share;
    }
  }

  /**
   * Finds the groups. Of two rows that share an index the earlier is kept, unless rows of one entry
   * fix the whole diagonal.
   */
  public static FixedDiagonal find(ProblemData problem) {
    BitSet candidates = singlesIfTheyCover(problem, diagonalRows(problem));
    dropOverlaps(problem, candidates);
    return new FixedDiagonal(problem, candidates);
  }

  /** The same where some rows are kept only if they share no index with any of the others. */
  public static FixedDiagonal find(ProblemData problem, BitSet yielding) {
    BitSet candidates = diagonalRows(problem);
    for (Block block : problem.blocks()) {
      var taken = new BitSet();
      Entries entries = block.entries();
      entries.forRows(
          candidates, (row, i, j, value) -> taken.set(i, taken.get(i) || !yielding.get(row)));
      entries.forRows(
          candidates,
          (row, i, j, value) -> {
            if (yielding.get(row) && taken.get(i)) {
              candidates.clear(row);
            }
          });
    }
    dropOverlaps(problem, candidates);
    return new FixedDiagonal(problem, candidates);
  }

  private static void dropOverlaps(ProblemData problem, BitSet candidates) {
    for (Block block : problem.blocks()) {
      int[] owner = new int[block.order()];
      Arrays.fill(owner, FREE);
      block
          .entries()
          .forRows(
              candidates,
              (row, i, j, value) -> {
                if (owner[i] != FREE && candidates.get(owner[i])) {
                  candidates.clear(row);
                } else {
                  owner[i] = row;
                }
              });
    }
  }

  /** The same, but a row of one entry is kept rather than any longer one. */
  public static FixedDiagonal singlesFirst(ProblemData problem) {
    BitSet rows = diagonalRows(problem);
    int[] lengths = new int[problem.rowCount()];
    problem
        .blocks()
        .forEach(block -> block.entries().forRows(rows, (row, i, j, value) -> lengths[row]++));
    var allowed = (BitSet) rows.clone();
    for (Block block : problem.blocks()) {
      var taken = new BitSet();
      block
          .entries()
          .forRows(rows, (row, i, j, value) -> taken.set(i, taken.get(i) || lengths[row] == 1));
      block
          .entries()
          .forRows(
              rows,
              (row, i, j, value) ->
                  allowed.set(row, allowed.get(row) && (lengths[row] == 1 || !taken.get(i))));
    }
    return find(problem, allowed);
  }

  /** No groups, for a method that penalises every row. */
  public static FixedDiagonal none(ProblemData problem) {
    return new FixedDiagonal(problem, new BitSet());
  }

  private static BitSet singlesIfTheyCover(ProblemData problem, BitSet rows) {
    if (problem.blockCount() > 1 || rows.cardinality() <= problem.length(0)) {
      return rows;
    }
    Entries entries = problem.blocks().get(0).entries();
    var seen = new BitSet();
    var singles = new BitSet();
    entries.forRows(
        rows,
        (row, i, j, value) -> {
          singles.set(row, !seen.get(row));
          seen.set(row);
        });
    var covered = new BitSet();
    entries.forRows(singles, (row, i, j, value) -> covered.set(i));
    return covered.cardinality() == problem.length(0) ? singles : rows;
  }

  private static BitSet diagonalRows(ProblemData problem) {
    var seen = new BitSet();
    var excluded = new BitSet();
    excluded.set(0, problem.implicitRowCount());
    problem
        .blocks()
        .forEach(block -> block.entries().forDiagonal((row, i, j, value) -> seen.set(row)));
    for (Block block : problem.blocks()) {
      block
          .entries()
          .forRows(
              seen,
              (row, i, j, value) -> {
                boolean fits =
                    i == j
                        && value * problem.rightHandSide(row) > 0
                        && problem.relation(row) == Relation.EQUAL;
                if (!fits) {
                  excluded.set(row);
                }
              });
      for (RankOne term : block.rankOnes()) {
        if (term.row() != Entries.OBJECTIVE) {
          excluded.set(term.row());
        }
      }
    }
    seen.andNot(excluded);
    return seen;
  }

  /** The number of groups. */
  public int count() {
    return rows.length;
  }

  /** The problem's row that a group stands for. */
  public int row(int group) {
    return rows[group];
  }

  /** The group of each index of a block, or {@link #FREE}. Not to be changed. */
  public int[] groups(int block) {
    return groups[block];
  }

  /** The shares aᵢ / b of a block, with which a group reads Σ shareᵢ·Xᵢᵢ = 1; 0 where free. */
  public double[] shares(int block) {
    return shares[block];
  }

  /** Each group's trace, if every index lies in a group and shares are equal within each. */
  public Optional<double[]> traces() {
    double[] traces = new double[count()];
    for (int k = 0; k < groups.length; k++) {
      for (int i = 0; i < groups[k].length; i++) {
        int group = groups[k][i];
        if (group == FREE || (traces[group] != 0 && traces[group] != 1 / shares[k][i])) {
          return Optional.empty();
        }
        traces[group] = 1 / shares[k][i];
      }
    }
    return Optional.of(traces);
  }

  /** A bound on the trace of X, which is infinite unless every index lies in a group. */
  public double traceBound() {
    double[] traces = new double[count()];
    for (int k = 0; k < groups.length; k++) {
      for (int i = 0; i < groups[k].length; i++) {
        if (groups[k][i] == FREE) {
          return Double.POSITIVE_INFINITY;
        }
        traces[groups[k][i]] = Math.max(traces[groups[k][i]], 1 / shares[k][i]);
      }
    }
    return Arrays.stream(traces).sum();
  }
}
