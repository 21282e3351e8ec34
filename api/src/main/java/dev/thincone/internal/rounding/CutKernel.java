package dev.thincone.internal.rounding;

import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.graph.Adjacency;
import dev.thincone.datasets.internal.io.IntList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What is left of a weighted graph when vertices with at most two edges are eliminated, which keeps
 * the largest cut up to a constant. A leaf follows its neighbour; a path a–v–b becomes an edge ab
 * whose weight is what v gains when a and b are parted. Without the trees that hang from it, a hub
 * can change sides in one move.
 */
final class CutKernel {
  private static final int REMOVED = -1;

  private final int[] start;
  private final int[] neighbours;
  private final double[] weights;

  /** For each slot, that of the same edge at its other end. */
  private final int[] twins;

  private final int[] degrees;
  private final boolean[] gone;

  /** In order; each keeps in its slots the edges that it had when it went. */
  private final IntList eliminated = new IntList();

  private final int[] vertices;

  CutKernel(Graph graph) {
    Adjacency adjacency = Adjacency.of(graph, graph::weight);
    start = adjacency.start();
    neighbours = adjacency.neighbours();
    weights = adjacency.values();
    int n = graph.vertexCount();
    degrees = new int[n];
    Arrays.setAll(degrees, v -> start[v + 1] - start[v]);
    gone = new boolean[n];
    for (int v = 0; v < n; v++) {
      schedule(v);
    }
    twins = eliminated.size() == 0 ? new int[0] : twinsOf(graph, start);
    for (int k = 0; k < eliminated.size(); k++) {
      eliminate(eliminated.get(k));
    }
    vertices = IntStream.range(0, n).filter(v -> !gone[v]).toArray();
  }

  /** {@link Adjacency} gives each vertex's slots to its edges in their order. */
  private static int[] twinsOf(Graph graph, int[] start) {
    int[] twins = new int[start[graph.vertexCount()]];
    int[] next = start.clone();
    for (int e = 0; e < graph.edgeCount(); e++) {
      int forward = next[graph.from(e)]++;
      int backward = next[graph.to(e)]++;
      twins[forward] = backward;
      twins[backward] = forward;
    }
    return twins;
  }

  /** The original index of each vertex that is left. */
  int[] vertices() {
    return vertices;
  }

  /** The graph on the vertices that are left; it may have parallel edges. */
  Adjacency graph() {
    if (eliminated.size() == 0) {
      return new Adjacency(start, neighbours, weights);
    }
    int[] index = new int[gone.length];
    int[] newStart = new int[vertices.length + 1];
    for (int k = 0; k < vertices.length; k++) {
      index[vertices[k]] = k;
      newStart[k + 1] = newStart[k] + degrees[vertices[k]];
    }
    int[] kept = new int[newStart[vertices.length]];
    double[] keptWeights = new double[kept.length];
    int count = 0;
    for (int v : vertices) {
      for (int slot = start[v]; slot < start[v + 1]; slot++) {
        if (neighbours[slot] != REMOVED) {
          kept[count] = index[neighbours[slot]];
          keptWeights[count++] = weights[slot];
        }
      }
    }
    return new Adjacency(newStart, kept, keptWeights);
  }

  /** The sides of all vertices, given those of the kernel's. */
  int[] lift(int[] kernelSides) {
    int[] sides = new int[gone.length];
    for (int k = 0; k < vertices.length; k++) {
      sides[vertices[k]] = kernelSides[k];
    }
    for (int k = eliminated.size() - 1; k >= 0; k--) {
      int v = eliminated.get(k);
      double field = 0;
      for (int slot = start[v]; slot < start[v + 1]; slot++) {
        field += neighbours[slot] == REMOVED ? 0 : weights[slot] * sides[neighbours[slot]];
      }
      sides[v] = field > 0 ? -1 : 1;
    }
    return sides;
  }

  private void schedule(int v) {
    if (degrees[v] <= 2 && !gone[v]) {
      gone[v] = true;
      eliminated.add(v);
    }
  }

  private void eliminate(int v) {
    int first = nextEdge(v, start[v]);
    int second = first < 0 ? -1 : nextEdge(v, first + 1);
    if (second >= 0 && neighbours[first] != neighbours[second]) {
      double p = weights[first];
      double q = weights[second];
      double weight = Math.max(p, q) - Math.max(p + q, 0);
      redirect(twins[first], twins[second], neighbours[second], weight);
      redirect(twins[second], twins[first], neighbours[first], weight);
    } else {
      detach(first);
      detach(second);
    }
  }

  /** The first slot of a vertex, from this one on, that still holds an edge; else −1. */
  private int nextEdge(int v, int from) {
    for (int slot = from; slot < start[v + 1]; slot++) {
      if (neighbours[slot] != REMOVED) {
        return slot;
      }
    }
    return -1;
  }

  private void redirect(int slot, int twin, int neighbour, double weight) {
    neighbours[slot] = neighbour;
    weights[slot] = weight;
    twins[slot] = twin;
  }

  private void detach(int slot) {
    if (slot >= 0) {
      neighbours[twins[slot]] = REMOVED;
      degrees[neighbours[slot]]--;
      schedule(neighbours[slot]);
    }
  }
}
