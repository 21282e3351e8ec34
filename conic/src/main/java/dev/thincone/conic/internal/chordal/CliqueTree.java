package dev.thincone.conic.internal.chordal;

import dev.thincone.eigen.internal.factor.FilledGraph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cliques that cover a chordal graph, in a forest with the running intersection property: what a
 * clique shares with any later one, it shares with its parent. The {@link CliqueMerger} chooses
 * them.
 */
final class CliqueTree {
  /** The parent of a root. */
  static final int NONE = -1;

  /**
   * One clique.
   *
   * @param members original indices, by step of elimination
   * @param own how many leading members no later clique has; the others are the separator
   * @param parent a later clique, or {@link #NONE}
   */
  record Clique(int[] members, int own, int parent) {
    int order() {
      return members.length;
    }
  }

  private final List<Clique> cliques = new ArrayList<>();

  /** By original index: the step of elimination, and the last clique that has the vertex. */
  private final int[] steps;

  private final int[] owners;
  private final double cost;

  /** The constraints are counted by the step at which their first vertex is eliminated. */
  CliqueTree(FilledGraph graph, int[] steps, int[] constraints) {
    this.steps = steps;
    int n = steps.length;
    int[] sequence = graph.sequence();
    var merger = new CliqueMerger(graph, constraints);
    cost = merger.cost();
    int count = (int) IntStream.range(0, n).filter(j -> merger.isTop(j)).count();
    owners = new int[n];
    Clique[] all = new Clique[count];
    for (int j = n - 1; j >= 0; j--) {
      int[] later = graph.later()[j];
      int above = later.length == 0 ? NONE : owners[sequence[later[0]]];
      if (merger.isTop(j)) {
        int[] members = new int[merger.own(j) + later.length];
        for (int k = 0; k < later.length; k++) {
          members[merger.own(j) + k] = sequence[later[k]];
        }
        all[--count] = new Clique(members, merger.own(j), above);
      }
      owners[sequence[j]] = merger.isTop(j) ? count : above;
    }
    int[] filled = new int[all.length];
    for (int vertex : sequence) {
      all[owners[vertex]].members[filled[owners[vertex]]++] = vertex;
    }
    Collections.addAll(cliques, all);
  }

  /** The cliques, each before its parent. */
  List<Clique> cliques() {
    return cliques;
  }

  /** The order of the matrix. */
  int order() {
    return steps.length;
  }

  /** The sum of the cliques' costs. */
  double cost() {
    return cost;
  }

  /** The last clique that has both ends of an edge of the graph. */
  int owner(int i, int j) {
    return Math.min(owners[i], owners[j]);
  }

  /** The place of a vertex among a clique's members, or a negative number if it is none. */
  int place(int clique, int vertex) {
    int[] members = cliques.get(clique).members();
    int from = 0;
    int to = members.length;
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (steps[members[middle]] < steps[vertex]) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from < members.length && members[from] == vertex ? from : NONE;
  }
}
