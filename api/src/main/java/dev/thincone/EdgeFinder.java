package dev.thincone;

import dev.thincone.core.internal.problem.RadixSort;
import dev.thincone.datasets.Graph;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds an edge by its ends. It sorts the edges only if a caller's guess is ever wrong. */
final class EdgeFinder {
  private final Graph graph;
  private int @Nullable [] sorted;

  EdgeFinder(Graph graph) {
    this.graph = graph;
  }

  /** The edge between two vertices, or −1. */
  int find(int v, int w, int guess) {
    long wanted = key(Math.min(v, w), Math.max(v, w));
    if (guess < graph.edgeCount() && key(guess) == wanted) {
      return guess;
    }
    if (sorted == null) {
      sorted =
          RadixSort.order(
              IntStream.range(0, graph.edgeCount()).map(graph::from).toArray(),
              IntStream.range(0, graph.edgeCount()).map(graph::to).toArray());
    }
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (key(sorted[middle]) < wanted) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < sorted.length && key(sorted[low]) == wanted ? sorted[low] : -1;
  }

  private long key(int edge) {
    return key(graph.from(edge), graph.to(edge));
  }

  private static long key(int smaller, int larger) {
    return ((long) smaller << Integer.SIZE) | larger;
  }
}
