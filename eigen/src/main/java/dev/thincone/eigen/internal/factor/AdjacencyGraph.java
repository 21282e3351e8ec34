package dev.thincone.eigen.internal.factor;

import java.util.Arrays;

/** An undirected graph without loops; the neighbours of v are at [starts[v], starts[v + 1]). */
record AdjacencyGraph(int[] starts, int[] neighbours) {
  static AdjacencyGraph of(LowerPattern pattern) {
    int n = pattern.order();
    int[] rows = pattern.rows();
    int[] starts = new int[n + 1];
    for (int j = 0; j < n; j++) {
      for (int at = pattern.starts()[j] + 1; at < pattern.starts()[j + 1]; at++) {
        starts[j + 1]++;
        starts[rows[at] + 1]++;
      }
    }
    for (int v = 0; v < n; v++) {
      starts[v + 1] = Math.addExact(starts[v + 1], starts[v]);
    }
    int[] free = starts.clone();
    int[] neighbours = new int[starts[n]];
    for (int j = 0; j < n; j++) {
      for (int at = pattern.starts()[j] + 1; at < pattern.starts()[j + 1]; at++) {
        neighbours[free[j]++] = rows[at];
        neighbours[free[rows[at]]++] = j;
      }
    }
    return new AdjacencyGraph(starts, neighbours);
  }

  int order() {
    return starts.length - 1;
  }

  int degree(int v) {
    return starts[v + 1] - starts[v];
  }

  /** New adjacency lists of the subgraph on these vertices, numbered by their place among them. */
  int[][] listsWithin(int[] vertices) {
    int[] places = Indices.none(order());
    for (int k = 0; k < vertices.length; k++) {
      places[vertices[k]] = k;
    }
    int[][] lists = new int[vertices.length][];
    int[] list = new int[vertices.length];
    for (int k = 0; k < vertices.length; k++) {
      int length = 0;
      for (int at = starts[vertices[k]]; at < starts[vertices[k] + 1]; at++) {
        if (places[neighbours[at]] != Indices.NONE) {
          list[length++] = places[neighbours[at]];
        }
      }
      lists[k] = Arrays.copyOf(list, length);
    }
    return lists;
  }
}
