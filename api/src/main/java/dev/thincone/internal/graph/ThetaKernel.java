package dev.thincone.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * What is left of a weighted graph when every {@link ThetaStep} that applies has been taken. A
 * vertex is gone when its weight is zero.
 */
final class ThetaKernel {
  /** The search for crowns is repeated while a round removes this share of the vertices. */
  private static final double LEAST_PROGRESS = 0.01;

  /** The clock is read once in this many vertices. */
  private static final int VERTICES_PER_CHECK = 1024;

  private final SimpleGraph graph;
  private final double[] weights;
  private final List<ThetaStep> steps = new ArrayList<>();
  private double value;

  /** The vertices whose neighbourhoods are yet to be examined, as a ring. */
  private final int[] queue;

  private final boolean[] queued;

  /** The vertices that have lost weight, and so may now be dominated by a neighbour. */
  private final boolean[] lightened;

  private int head;
  private int waiting;

  private ThetaKernel(SimpleGraph graph, double[] weights) {
    this.graph = graph;
    this.weights = weights;
    queue = new int[weights.length];
    queued = new boolean[weights.length];
    lightened = new boolean[weights.length];
  }

  /** Reduces a graph, and takes over its weights. Stopping early leaves a larger kernel. */
  static ThetaKernel of(SimpleGraph graph, double[] weights, BooleanSupplier mustStop) {
    var kernel = new ThetaKernel(graph, weights);
    for (int v = 0; v < weights.length; v++) {
      kernel.enqueue(v);
    }
    kernel.removeDominated(mustStop);
    if (mustStop.getAsBoolean()) {
      return kernel;
    }
    var flow = new DoubleCoverFlow(graph, weights);
    int before = Integer.MAX_VALUE;
    while (true) {
      int[] left = kernel.vertices();
      if (left.length >= (1 - LEAST_PROGRESS) * before || !flow.maximise(left, mustStop)) {
        return kernel;
      }
      kernel.remove(CrownSearch.largest(graph, weights, flow, left));
      kernel.removeDominated(mustStop);
      before = left.length;
    }
  }

  /** The vertices that are left. */
  private int[] vertices() {
    int[] left = new int[weights.length];
    int count = 0;
    for (int v = 0; v < weights.length; v++) {
      left[count] = v;
      count += isLeft(v) ? 1 : 0;
    }
    return Arrays.copyOf(left, count);
  }

  /** The vertices of each connected component of what is left. */
  List<int[]> components() {
    List<int[]> components = new ArrayList<>();
    boolean[] seen = new boolean[weights.length];
    int[] found = new int[weights.length];
    for (int root : vertices()) {
      if (seen[root]) {
        continue;
      }
      seen[root] = true;
      found[0] = root;
      int end = 1;
      for (int k = 0; k < end; k++) {
        for (int w : neighboursLeft(found[k])) {
          if (!seen[w]) {
            seen[w] = true;
            found[end++] = w;
          }
        }
      }
      components.add(Arrays.copyOf(found, end));
    }
    return components;
  }

  boolean isLeft(int v) {
    return weights[v] > 0;
  }

  /** What is left of a vertex's weight. */
  double weight(int v) {
    return weights[v];
  }

  /** The original ϑ, less the kernel's. */
  double value() {
    return value;
  }

  /** In the order in which they were taken. */
  List<ThetaStep> steps() {
    return steps;
  }

  private void removeDominated(BooleanSupplier mustStop) {
    for (long count = 0; waiting > 0; count++) {
      if (count % VERTICES_PER_CHECK == 0 && mustStop.getAsBoolean()) {
        return;
      }
      int u = queue[head];
      head = (head + 1) % queue.length;
      waiting--;
      queued[u] = false;
      if (lightened[u]) {
        lightened[u] = false;
        enqueueNeighbours(u);
      }
      if (isLeft(u)) {
        examine(u);
      }
    }
  }

  /** Finds the neighbours v of u with N[u] ⊆ N[v]. If all are such, u is simplicial. */
  private void examine(int u) {
    int[] neighbours = neighboursLeft(u);
    int[] dominated = neighbours.clone();
    int count = dominated.length;
    for (int k = 0; k < neighbours.length && count > 0; k++) {
      count = keepAdjacent(neighbours[k], dominated, count);
    }
    if (count == neighbours.length) {
      removeSimplicial(u, neighbours);
      return;
    }
    for (int k = 0; k < count; k++) {
      int v = dominated[k];
      if (weights[v] <= weights[u]) {
        steps.add(new ThetaStep.Domination(v, u, weights[v], weights[v] / weights[u]));
        lighten(v, weights[v]);
      }
    }
  }

  private int[] neighboursLeft(int u) {
    int[] neighbours = new int[graph.start()[u + 1] - graph.start()[u]];
    int count = 0;
    for (int slot = graph.start()[u]; slot < graph.start()[u + 1]; slot++) {
      neighbours[count] = graph.neighbour()[slot];
      count += isLeft(neighbours[count]) ? 1 : 0;
    }
    return count == neighbours.length ? neighbours : Arrays.copyOf(neighbours, count);
  }

  /** Keeps those of the first candidates that are in N[x], and returns their number. */
  private int keepAdjacent(int x, int[] candidates, int count) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      if (candidates[k] == x || graph.slot(x, candidates[k]) >= 0) {
        candidates[kept++] = candidates[k];
      }
    }
    return kept;
  }

  private void removeSimplicial(int u, int[] clique) {
    double weight = weights[u];
    double[] taken = new double[clique.length];
    weights[u] = 0;
    value += weight;
    for (int k = 0; k < clique.length; k++) {
      taken[k] = Math.min(weight, weights[clique[k]]);
      lighten(clique[k], taken[k]);
    }
    steps.add(new ThetaStep.Simplicial(u, weight, clique, taken));
  }

  private void remove(ThetaStep.Crown crown) {
    steps.add(crown);
    for (int v : crown.stableSet()) {
      value += weights[v];
      weights[v] = 0;
      for (int slot = graph.start()[v]; slot < graph.start()[v + 1]; slot++) {
        int neighbour = graph.neighbour()[slot];
        if (isLeft(neighbour)) {
          lighten(neighbour, weights[neighbour]);
        }
      }
    }
  }

  /** The neighbours are queued when v's own turn comes, so a hub is not scanned for each leaf. */
  private void lighten(int v, double amount) {
    weights[v] -= amount;
    lightened[v] = true;
    enqueue(v);
  }

  private void enqueueNeighbours(int v) {
    for (int slot = graph.start()[v]; slot < graph.start()[v + 1]; slot++) {
      if (isLeft(graph.neighbour()[slot])) {
        enqueue(graph.neighbour()[slot]);
      }
    }
  }

  private void enqueue(int v) {
    if (!queued[v]) {
      queued[v] = true;
      queue[(head + waiting++) % queue.length] = v;
    }
  }
}
