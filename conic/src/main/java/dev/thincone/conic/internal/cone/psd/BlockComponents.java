package dev.thincone.conic.internal.cone.psd;

import dev.thincone.core.internal.matrix.DisjointSets;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.RankOne;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The indices of a matrix block, in the connected components of its aggregate sparsity pattern:
 * groups that no entry of C or of a constraint joins. Each group is a semidefinite block of its
 * own.
 */
public final class BlockComponents {
  private BlockComponents() {}

  /** The groups, each in increasing order; none for a vector block. */
  public static List<int[]> of(Block block) {
    if (block.isDiagonal()) {
      return List.of();
    }
    int n = block.order();
    var sets = new DisjointSets(n);
    Entries.Visitor join = (row, i, j, value) -> sets.join(i, j);
    block.objective().forEach(join);
    block.entries().forEach(join);
    for (RankOne term : block.rankOnes()) {
      int[] support = support(term);
      for (int i : support) {
        sets.join(i, support[0]);
      }
    }
    int[] sizes = new int[n];
    for (int i = 0; i < n; i++) {
      sizes[sets.root(i)]++;
    }
    int[][] members = new int[n][];
    List<int[]> groups = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      int root = sets.root(i);
      if (members[root] == null) {
        members[root] = new int[sizes[root]];
        groups.add(members[root]);
      }
      members[root][members[root].length - sizes[root]--] = i;
    }
    return groups;
  }

  /** The indices at which a term's vector is not zero. */
  public static int[] support(RankOne term) {
    return IntStream.range(0, term.vector().length).filter(i -> term.vector()[i] != 0).toArray();
  }

  /** Visits the nonzero entries of a term, with i ≤ j. */
  public static void spellOut(RankOne term, Entries.Visitor visitor) {
    int[] support = support(term);
    for (int s = 0; s < support.length; s++) {
      double factor = term.weight() * term.vector()[support[s]];
      for (int t = s; t < support.length; t++) {
        visitor.visit(term.row(), support[s], support[t], factor * term.vector()[support[t]]);
      }
    }
  }
}
