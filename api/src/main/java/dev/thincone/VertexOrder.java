package dev.thincone;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Point;
import dev.thincone.datasets.Graph;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a stored solution keeps a graph's vertices.
 *
 * @param stored the stored index of each vertex
 */
record VertexOrder(int[] stored) {
  /** Takes an edge's index in one graph and in another. */
  @FunctionalInterface
  interface EdgePairs {
    void accept(int edge, int storedEdge);
  }

  /** Each vertex's row of a stored factor. */
  DenseMatrix rowsOf(DenseMatrix factor) {
    if (factor.rows() == stored.length
        && IntStream.range(0, stored.length).allMatch(v -> stored[v] == v)) {
      return factor;
    }
    int rank = factor.columns();
    double[] rows = new double[stored.length * rank];
    Arrays.setAll(rows, k -> factor.get(stored[k / rank], k % rank));
    return DenseMatrix.of(stored.length, rank, rows);
  }

  /** Each vertex's row of a stored factor, and its entry of the stored multipliers. */
  Point pointOf(DenseMatrix factor, double[] multipliers) {
    return Point.of(
        List.of(rowsOf(factor)), Arrays.stream(stored).mapToDouble(k -> multipliers[k]).toArray());
  }

  /** The vertex at each stored index, if the solution has no other vertices. */
  int[] inverse() {
    int[] vertices = new int[stored.length];
    for (int v = 0; v < stored.length; v++) {
      vertices[stored[v]] = v;
    }
    return vertices;
  }

  /** Pairs each edge of a graph with the same edge of the stored one, which must have it. */
  void forEachEdge(Graph graph, Graph storedGraph, EdgePairs action) {
    var finder = new EdgeFinder(storedGraph);
    for (int e = 0; e < graph.edgeCount(); e++) {
      action.accept(e, finder.find(stored[graph.from(e)], stored[graph.to(e)], e));
    }
  }
}
