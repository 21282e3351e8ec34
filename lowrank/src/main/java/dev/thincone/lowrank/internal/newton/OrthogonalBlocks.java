package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.Relation;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.Rows;
import dev.thincone.core.internal.structure.FixedDiagonal;
import dev.thincone.lowrank.internal.sparse.MatrixFamily;
import dev.thincone.lowrank.internal.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The diagonal blocks of X that the constraints fix at a diagonal matrix, such as the identity
 * blocks of a synchronisation problem. The rows of U in such a block are orthogonal.
 */
final class OrthogonalBlocks {
  /**
   * The largest block. The rank can be no lower, and a retraction costs its square for each row.
   */
  private static final int MAX_ORDER = 16;

  /** An entry that is fixed at less than this cosine is a zero that was rounded. */
  static final double ROUNDED_ZERO = 1e-9;

  private static final int NONE = -1;

  private final SymmetricPattern pattern;
  private final BitSet constraints = new BitSet();

  /** An index that stands for each index's block; itself if it is alone. */
  private final int[] blocks;

  private final int[][] members;
  private final double[] whenParallel;
  private int widest = 1;

  /** Starts from the single entries of a fixed diagonal, and joins blocks greedily. */
  OrthogonalBlocks(Rows rows, FixedDiagonal fixed, MatrixFamily all) {
    pattern = all.pattern();
    blocks = IntStream.range(0, pattern.order()).toArray();
    members = new int[blocks.length][];
    Arrays.setAll(members, i -> new int[] {i});
    whenParallel = new double[rows.count()];
    int[] zeros = zeroEntries(rows, fixed, all);
    int[] slotRows = pattern.rows();
    for (int e = 0; e < zeros.length; e++) {
      if (zeros[e] != NONE) {
        joinIfOrthogonal(blocks[slotRows[e]], blocks[pattern.upper().column()[e]], zeros);
      }
    }
  }

  /** For each slot between two fixed diagonal entries, a constraint that makes it zero. */
  private int[] zeroEntries(Rows rows, FixedDiagonal fixed, MatrixFamily all) {
    int[] groups = fixed.groups(0);
    double[] shares = fixed.shares(0);
    IntPredicate single =
        i -> groups[i] != FixedDiagonal.FREE && all.termCount(fixed.row(groups[i])) == 1;
    var dense = new BitSet();
    all.rankOnes().forEach(term -> dense.set(term.row()));
    int[] zeros = new int[pattern.size()];
    Arrays.fill(zeros, NONE);
    Entries.Visitor note =
        (k, i, j, a) -> {
          if (i != j && single.test(i) && single.test(j)) {
            whenParallel[k] = 2 * Math.abs(a) / Math.sqrt(shares[i]) / Math.sqrt(shares[j]);
            if (Math.abs(rows.rightHandSide(k)) <= ROUNDED_ZERO * whenParallel[k]) {
              zeros[pattern.find(i, j)] = k;
            }
          }
        };
    for (int row = 0; row < rows.count(); row++) {
      if (all.termCount(row) == 1 && !dense.get(row) && rows.relation(row) == Relation.EQUAL) {
        all.forTerms(row, note);
      }
    }
    return zeros;
  }

  private void joinIfOrthogonal(int first, int second, int[] zeros) {
    int[] a = members[first];
    int[] b = members[second];
    if (first == second || a.length + b.length > MAX_ORDER) {
      return;
    }
    int[] between = new int[a.length * b.length];
    for (int t = 0; t < between.length; t++) {
      int slot = pattern.find(a[t / b.length], b[t % b.length]);
      if (slot < 0 || zeros[slot] == NONE) {
        return;
      }
      between[t] = zeros[slot];
    }
    for (int row : between) {
      constraints.set(row);
    }
    members[first] = Arrays.copyOf(a, a.length + b.length);
    for (int t = 0; t < b.length; t++) {
      blocks[b[t]] = first;
      members[first][a.length + t] = b[t];
    }
    widest = Math.max(widest, members[first].length);
  }

  /** The constraints that fix the blocks' entries off the diagonal. Not to be changed. */
  BitSet constraints() {
    return constraints;
  }

  /** |⟨A, X⟩| of such a constraint if its two rows of U were parallel. */
  double whenParallel(int constraint) {
    return whenParallel[constraint];
  }

  /** The order of the largest block, which is the least rank. */
  int widest() {
    return widest;
  }

  /** An index that stands for the block of this one. */
  int of(int index) {
    return blocks[index];
  }

  /** The order of an index's block. */
  int orderAt(int index) {
    return members[blocks[index]].length;
  }

  /** The number of indices that are not alone. */
  int coverage() {
    return (int) IntStream.range(0, blocks.length).filter(i -> orderAt(i) > 1).count();
  }
}
