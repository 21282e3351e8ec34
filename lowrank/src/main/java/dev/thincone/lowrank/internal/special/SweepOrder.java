package dev.thincone.lowrank.internal.special;

import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.problem.Entries;
import java.util.Arrays;

/**
 * An order of a graph's vertices by colour, so that no edge joins two of one class and threads can
 * share a class. Within it they are in breadth-first order, which keeps neighbours close in memory.
 *
 * @param places the new number of each vertex
 * @param classStarts the first place of each colour class, followed by the number of vertices
 * @param breadth the most vertices at one distance from a root: about n/2 on a random graph, and √n
 *     on a grid
 * @param largestComponent the most vertices in one connected component
 */
public record SweepOrder(int[] places, int[] classStarts, int breadth, int largestComponent) {
  private record Extent(int breadth, int largestComponent) {}

  /** The order of the graph whose edges are the entries off the diagonal. */
  public static SweepOrder of(int n, Entries entries) {
    return of(
        OffDiagonalCsr.of(n, sink -> entries.forEach((row, i, j, value) -> sink.add(i, j, 1)))
            .pattern());
  }

  /** The order of a graph that lists each edge at both its ends. */
  public static SweepOrder of(CsrPattern graph) {
    int n = graph.start().length - 1;
    int[] queue = new int[n];
    Extent extent = search(graph, queue);
    int[] colours = new int[n];
    Arrays.fill(colours, n);
    int[] blockedFor = new int[n + 1];
    Arrays.fill(blockedFor, -1);
    int[] starts = new int[n + 1];
    int count = 0;
    for (int v : queue) {
      for (int e = graph.start()[v]; e < graph.start()[v + 1]; e++) {
        blockedFor[colours[graph.column()[e]]] = v;
      }
      colours[v] = 0;
      while (blockedFor[colours[v]] == v) {
        colours[v]++;
      }
      starts[colours[v] + 1]++;
      count = Math.max(count, colours[v] + 1);
    }
    for (int c = 0; c < count; c++) {
      starts[c + 1] += starts[c];
    }
    int[] next = Arrays.copyOf(starts, count);
    int[] places = new int[n];
    for (int v : queue) {
      places[v] = next[colours[v]]++;
    }
    return new SweepOrder(
        places, Arrays.copyOf(starts, count + 1), extent.breadth, extent.largestComponent);
  }

  /** Whether two classes hold nearly all vertices. */
  public boolean isNearlyBipartite() {
    return classStarts[Math.min(2, classStarts.length - 1)] >= 0.95 * places.length;
  }

  /** Lists the vertices breadth first. */
  private static Extent search(CsrPattern graph, int[] queue) {
    boolean[] seen = new boolean[queue.length];
    int breadth = 0;
    int end = 0;
    int root = 0;
    int first = 0;
    int largest = 0;
    for (int head = 0, levelEnd = 0; head < queue.length; head++) {
      for (; head == end; root++) {
        if (!seen[root]) {
          seen[root] = true;
          first = end;
          queue[end++] = root;
        }
      }
      largest = Math.max(largest, head - first + 1);
      if (head == levelEnd) {
        breadth = Math.max(breadth, end - head);
        levelEnd = end;
      }
      for (int e = graph.start()[queue[head]]; e < graph.start()[queue[head] + 1]; e++) {
        int other = graph.column()[e];
        if (!seen[other]) {
          seen[other] = true;
          queue[end++] = other;
        }
      }
    }
    return new Extent(breadth, largest);
  }
}
