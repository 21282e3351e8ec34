package dev.thincone.eigen.internal.factor;

import static dev.thincone.eigen.internal.factor.Indices.NONE;

import java.util.Arrays;

/**
 * The elimination tree in postorder, found in near-linear time without forming L.
 *
 * @param sequence the vertex eliminated at each step
 * @param parents for each step, the first later one in its column of L
 * @param counts for each step, the nonzeros in its column of L, with the diagonal
 */
record EliminationTree(int[] sequence, int[] parents, int[] counts) {
  /** The result has the fill of the given order; each node directly follows its longest child. */
  static EliminationTree of(AdjacencyGraph graph, int[] sequence) {
    var tree =
        new EliminationTree(sequence, findParents(graph, sequence), new int[sequence.length])
            .inPostorder();
    tree.countColumns(graph);
    return tree.inPostorder();
  }

  /** Liu's method: each row adopts the present roots of the subtrees that it touches. */
  private static int[] findParents(AdjacencyGraph graph, int[] sequence) {
    int[] steps = Indices.inverse(sequence);
    int[] parents = Indices.none(sequence.length);
    int[] ancestors = Indices.none(sequence.length);
    for (int i = 0; i < sequence.length; i++) {
      for (int at = graph.starts()[sequence[i]]; at < graph.starts()[sequence[i] + 1]; at++) {
        int j = steps[graph.neighbours()[at]];
        int root = j < i ? root(ancestors, j) : i;
        if (root != i) {
          parents[root] = i;
          ancestors[root] = i;
        }
      }
    }
    return parents;
  }

  /**
   * After Gilbert, Ng and Peyton. Row i of L is the union of the paths from its entries in A up to
   * i. With +1 at each entry, −1 where consecutive paths meet and −1 above i, the sum over a
   * subtree is 1 exactly if its top is in that row.
   */
  private void countColumns(AdjacencyGraph graph) {
    int n = sequence.length;
    int[] steps = Indices.inverse(sequence);
    int[] ancestors = Indices.none(n);
    int[] lastEntries = Indices.none(n);
    for (int j = 0; j < n; j++) {
      countEntry(j, j, lastEntries, ancestors);
      for (int at = graph.starts()[sequence[j]]; at < graph.starts()[sequence[j] + 1]; at++) {
        int i = steps[graph.neighbours()[at]];
        if (i > j) {
          countEntry(i, j, lastEntries, ancestors);
        }
      }
      ancestors[j] = parents[j];
    }
    for (int j = 0; j < n; j++) {
      if (parents[j] != NONE) {
        counts[parents[j]] += counts[j] - 1;
      }
    }
  }

  private void countEntry(int i, int j, int[] lastEntries, int[] ancestors) {
    counts[j]++;
    if (lastEntries[i] != NONE) {
      counts[root(ancestors, lastEntries[i])]--;
    }
    lastEntries[i] = j;
  }

  private static int root(int[] ancestors, int node) {
    int root = node;
    while (ancestors[root] != NONE) {
      root = ancestors[root];
    }
    for (int j = node; j != root; ) {
      int above = ancestors[j];
      ancestors[j] = root;
      j = above;
    }
    return root;
  }

  private EliminationTree inPostorder() {
    int n = sequence.length;
    int[] places = postorderPlaces();
    var tree = new EliminationTree(new int[n], new int[n], new int[n]);
    for (int j = 0; j < n; j++) {
      tree.sequence[places[j]] = sequence[j];
      tree.parents[places[j]] = parents[j] == NONE ? NONE : places[parents[j]];
      tree.counts[places[j]] = counts[j];
    }
    return tree;
  }

  /** Deals out each subtree's range of places from its end, starting with the longest child. */
  private int[] postorderPlaces() {
    int n = sequence.length;
    int[] sizes = new int[n];
    Arrays.fill(sizes, 1);
    int[] longest = Indices.none(n);
    for (int j = 0; j < n; j++) {
      int parent = parents[j];
      if (parent != NONE) {
        sizes[parent] += sizes[j];
        if (longest[parent] == NONE || counts[j] >= counts[longest[parent]]) {
          longest[parent] = j;
        }
      }
    }
    int[] places = new int[n];
    int[] free = new int[n];
    int freeForRoots = n - 1;
    for (int j = n - 1; j >= 0; j--) {
      int parent = parents[j];
      if (parent == NONE) {
        places[j] = freeForRoots;
        freeForRoots -= sizes[j];
      } else if (longest[parent] == j) {
        places[j] = places[parent] - 1;
      } else {
        places[j] = free[parent];
        free[parent] -= sizes[j];
      }
      free[j] = places[j] - 1 - (longest[j] == NONE ? 0 : sizes[longest[j]]);
    }
    return places;
  }
}
