package dev.thincone.internal.graph;

import dev.thincone.core.internal.problem.Entries;
import java.util.Arrays;

/**
 * The graph of a problem's entries off the diagonal, in CSR form with sorted neighbours. Those of v
 * are in the slots from {@code start[v]} to {@code start[v + 1]}.
 *
 * @param edge the constraint that each slot stands for; of repeated ones, the first
 */
record SimpleGraph(int[] start, int[] neighbour, int[] edge) {
  static SimpleGraph of(int order, Entries entries) {
    int[] start = new int[order + 1];
    entries.forEach(
        (row, i, j, value) -> {
          if (i != j) {
            start[i + 1]++;
            start[j + 1]++;
          }
        });
    int largest = 0;
    for (int v = 0; v < order; v++) {
      largest = Math.max(largest, start[v + 1]);
      start[v + 1] = Math.addExact(start[v + 1], start[v]);
    }
    var graph = new SimpleGraph(start, new int[start[order]], new int[start[order]]);
    int[] next = start.clone();
    entries.forEach(
        (row, i, j, value) -> {
          if (i != j) {
            graph.put(next[i]++, j, row);
            graph.put(next[j]++, i, row);
          }
        });
    graph.sortAndDropRepeats(new long[largest]);
    return graph;
  }

  int order() {
    return start.length - 1;
  }

  int slots() {
    return start[order()];
  }

  /** The slot of w among the neighbours of v; negative if there is none. */
  int slot(int v, int w) {
    return Arrays.binarySearch(neighbour, start[v], start[v + 1], w);
  }

  /** The constraint of the edge vw, which must exist. */
  int edge(int v, int w) {
    return edge[slot(v, w)];
  }

  private void put(int slot, int other, int row) {
    neighbour[slot] = other;
    edge[slot] = row;
  }

  private void sortAndDropRepeats(long[] pairs) {
    int end = 0;
    for (int v = 0; v < order(); v++) {
      int degree = start[v + 1] - start[v];
      for (int t = 0; t < degree; t++) {
        pairs[t] = (long) neighbour[start[v] + t] << Integer.SIZE | edge[start[v] + t];
      }
      Arrays.sort(pairs, 0, degree);
      start[v] = end;
      for (int t = 0; t < degree; t++) {
        int other = (int) (pairs[t] >>> Integer.SIZE);
        if (end == start[v] || neighbour[end - 1] != other) {
          put(end++, other, (int) pairs[t]);
        }
      }
    }
    start[order()] = end;
  }
}
