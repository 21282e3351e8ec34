package dev.thincone.internal.graph;

import dev.thincone.core.internal.matrix.CsrPattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Finds a graph's blocks: its bridges, and its largest subgraphs that no one vertex cuts. */
final class BiconnectedComponents {
  private BiconnectedComponents() {}

  /**
   * The vertices of each block, by Hopcroft and Tarjan's search. A block meets those before it at
   * most in its first vertex.
   */
  static List<int[]> of(CsrPattern graph) {
    int n = graph.start().length - 1;
    List<int[]> blocks = new ArrayList<>();
    // The number of each vertex in the search, from 1, and the least that its subtree can reach.
    int[] number = new int[n];
    int[] lowest = new int[n];
    int[] nextSlot = Arrays.copyOf(graph.start(), n);
    int[] path = new int[n];
    // The vertices that are in no block yet, and where each stands among them.
    int[] open = new int[n];
    int[] place = new int[n];
    int count = 0;
    for (int root = 0; root < n; root++) {
      path[0] = root;
      int openCount = 0;
      for (int depth = number[root] == 0 ? 0 : -1; depth >= 0; ) {
        int v = path[depth];
        if (number[v] == 0) {
          number[v] = ++count;
          lowest[v] = count;
          place[v] = openCount;
          open[openCount++] = v;
        }
        if (nextSlot[v] < graph.start()[v + 1]) {
          int w = graph.column()[nextSlot[v]++];
          if (number[w] == 0) {
            path[++depth] = w;
          } else {
            lowest[v] = Math.min(lowest[v], number[w]);
          }
        } else if (--depth >= 0) {
          int parent = path[depth];
          lowest[parent] = Math.min(lowest[parent], lowest[v]);
          if (lowest[v] >= number[parent]) {
            int[] vertices = Arrays.copyOfRange(open, place[v] - 1, openCount);
            vertices[0] = parent;
            blocks.add(vertices);
            openCount = place[v];
          }
        }
      }
    }
    Collections.reverse(blocks);
    return blocks;
  }
}
