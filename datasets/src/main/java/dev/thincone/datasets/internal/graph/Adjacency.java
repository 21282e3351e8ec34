package dev.thincone.datasets.internal.graph;

import dev.thincone.datasets.Graph;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A graph's neighbours by vertex: those of v are in the slots from {@code start[v]} to {@code
 * start[v + 1]}.
 *
 * @param values the value of each slot's edge; empty if none was asked for
 */
public record Adjacency(int[] start, int[] neighbours, double[] values) {
  /** The neighbours alone. */
  public static Adjacency of(Graph graph) {
    return build(graph, null);
  }

  /** The neighbours, with a value for each edge. */
  public static Adjacency of(Graph graph, IntToDoubleFunction valueOfEdge) {
    return build(graph, valueOfEdge);
  }

  private static Adjacency build(Graph graph, @Nullable IntToDoubleFunction valueOfEdge) {
    int[] start = new int[graph.vertexCount() + 1];
    for (int e = 0; e < graph.edgeCount(); e++) {
      start[graph.from(e) + 1]++;
      start[graph.to(e) + 1]++;
    }
    for (int v = 0; v < graph.vertexCount(); v++) {
      start[v + 1] += start[v];
    }
    int[] next = start.clone();
    int[] neighbours = new int[start[graph.vertexCount()]];
    double[] values = new double[valueOfEdge == null ? 0 : neighbours.length];
    for (int e = 0; e < graph.edgeCount(); e++) {
      int forward = next[graph.from(e)]++;
      int backward = next[graph.to(e)]++;
      neighbours[forward] = graph.to(e);
      neighbours[backward] = graph.from(e);
      if (valueOfEdge != null) {
        values[forward] = valueOfEdge.applyAsDouble(e);
        values[backward] = values[forward];
      }
    }
    return new Adjacency(start, neighbours, values);
  }

  /** The number of vertices. */
  public int vertexCount() {
    return start.length - 1;
  }
}
