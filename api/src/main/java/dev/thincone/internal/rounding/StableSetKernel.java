package dev.thincone.internal.rounding;

import dev.thincone.datasets.internal.graph.Adjacency;
import dev.thincone.datasets.internal.io.IntList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What is left of a weighted graph after rules that keep some heaviest stable set. They settle most
 * vertices of a real network.
 *
 * <ul>
 *   <li>A vertex that weighs as much as all its neighbours together is taken.
 *   <li>A lighter vertex with one neighbour is taken unless that neighbour is, whose weight falls
 *       by its own.
 *   <li>Of two neighbours with N[u] ⊆ N[v], v goes if it weighs no more than u.
 * </ul>
 */
final class StableSetKernel {
  /** Passes of the domination rule end when one removes less than this share of what is left. */
  private static final double LEAST_PROGRESS = 0.005;

  /** A vertex that loses a neighbour is examined again if at most this many are left. */
  private static final int REVISITED_DEGREE = 4;

  /** The clock is read once in this many vertices. */
  private static final int VERTICES_PER_CHECK = 1024;

  private final int[] start;
  private final int[] neighbours;
  private final double[] weights;
  private final int[] degrees;
  private final boolean[] gone;
  private final boolean[] queued;
  private final int[] queue;
  private final int[] marks;
  private int queueSize;
  private int left;
  private double settledWeight;

  /** The vertices that are taken unless a neighbour is, in the order in which they were settled. */
  private final IntList settled = new IntList();

  private final int[] vertices;

  /** Applies the rules, with at most this many visits of a neighbour for the domination rule. */
  StableSetKernel(Adjacency graph, double[] vertexWeights, long work, Effort effort) {
    start = graph.start();
    neighbours = graph.neighbours();
    weights = vertexWeights.clone();
    left = weights.length;
    degrees = new int[left];
    gone = new boolean[left];
    queued = new boolean[left];
    queue = new int[left];
    marks = new int[left];
    Arrays.fill(marks, -1);
    for (int v = 0; v < weights.length; v++) {
      degrees[v] = start[v + 1] - start[v];
      enqueue(v);
    }
    settleQueued();
    long spent = 0;
    for (int before = Integer.MAX_VALUE; before - left > LEAST_PROGRESS * left && spent < work; ) {
      before = left;
      for (int v = 0; v < weights.length && spent < work; v++) {
        if (v % VERTICES_PER_CHECK == 0 && effort.isOver()) {
          break;
        }
        spent += gone[v] ? 1 : removeIfDominating(v);
      }
    }
    vertices = IntStream.range(0, weights.length).filter(v -> !gone[v]).toArray();
  }

  /** The original index of each vertex that is left. */
  int[] vertices() {
    return vertices;
  }

  /** Their weights, which may have fallen. */
  double[] weights() {
    return Arrays.stream(vertices).mapToDouble(v -> weights[v]).toArray();
  }

  /** What lifting adds to the weight of a stable set of the kernel. */
  double settledWeight() {
    return settledWeight;
  }

  /** The graph on the vertices that are left. */
  Adjacency graph() {
    int[] index = new int[weights.length];
    int[] newStart = new int[vertices.length + 1];
    for (int k = 0; k < vertices.length; k++) {
      index[vertices[k]] = k;
      newStart[k + 1] = newStart[k] + degrees[vertices[k]];
    }
    int[] kept = new int[newStart[vertices.length]];
    int count = 0;
    for (int v : vertices) {
      for (int slot = start[v]; slot < start[v + 1]; slot++) {
        if (!gone[neighbours[slot]]) {
          kept[count++] = index[neighbours[slot]];
        }
      }
    }
    return new Adjacency(newStart, kept, new double[0]);
  }

  /** The order in which a greedy pass turns a stable set of the kernel into one of the graph. */
  int[] liftingOrder(int[] members) {
    return IntStream.concat(
            IntStream.concat(
                IntStream.range(0, vertices.length)
                    .filter(k -> members[k] == 1)
                    .map(k -> vertices[k]),
                IntStream.range(0, settled.size()).map(k -> settled.get(settled.size() - 1 - k))),
            IntStream.range(0, weights.length))
        .toArray();
  }

  private void settleQueued() {
    while (queueSize > 0) {
      int v = queue[--queueSize];
      queued[v] = false;
      if (!gone[v]) {
        settle(v);
      }
    }
  }

  private void settle(int v) {
    if (weights[v] <= 0) {
      remove(v);
      return;
    }
    double around = 0;
    int last = -1;
    for (int slot = start[v]; slot < start[v + 1] && around <= weights[v]; slot++) {
      if (!gone[neighbours[slot]]) {
        last = neighbours[slot];
        around += weights[last];
      }
    }
    if (around > weights[v] && degrees[v] > 1) {
      return;
    }
    settled.add(v);
    settledWeight += weights[v];
    remove(v);
    if (around > weights[v]) {
      weights[last] -= weights[v];
      return;
    }
    for (int slot = start[v]; slot < start[v + 1]; slot++) {
      if (!gone[neighbours[slot]]) {
        remove(neighbours[slot]);
      }
    }
  }

  /** Applies the domination rule to v; returns the number of neighbours visited. */
  private long removeIfDominating(int v) {
    long visits = start[v + 1] - start[v] + 1L;
    marks[v] = v;
    for (int slot = start[v]; slot < start[v + 1]; slot++) {
      marks[neighbours[slot]] = v;
    }
    for (int slot = start[v]; slot < start[v + 1]; slot++) {
      int u = neighbours[slot];
      if (gone[u] || degrees[u] > degrees[v] || weights[u] < weights[v]) {
        continue;
      }
      int at = start[u];
      while (at < start[u + 1] && (marks[neighbours[at]] == v || gone[neighbours[at]])) {
        at++;
      }
      visits += at - start[u] + 1;
      if (at == start[u + 1]) {
        remove(v);
        settleQueued();
        break;
      }
    }
    return visits;
  }

  private void remove(int v) {
    gone[v] = true;
    left--;
    for (int slot = start[v]; slot < start[v + 1]; slot++) {
      int w = neighbours[slot];
      // Looking at a hub again after each of its leaves would take quadratic time.
      if (!gone[w] && --degrees[w] <= REVISITED_DEGREE) {
        enqueue(w);
      }
    }
  }

  private void enqueue(int v) {
    if (!queued[v]) {
      queued[v] = true;
      queue[queueSize++] = v;
    }
  }
}
