package dev.thincone.internal.rounding;

import dev.thincone.datasets.internal.graph.Adjacency;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * A stable set that changes by local moves: a vertex enters, and its neighbours in the set leave.
 */
final class StableSet {
  /** At a loss of this many temperatures, a move is too unlikely to draw for. */
  private static final double FROZEN = 12;

  /** A change below this share of a vertex's weight is rounding error, and counts as none. */
  private static final double NEGLIGIBLE = 1e-9;

  private final int[] start;
  private final int[] neighbours;
  private final double[] weights;

  /** 1 for a vertex in the set, else 0. */
  private final int[] members;

  /** How many members each vertex is adjacent to. */
  private final int[] blockers;

  /** The total weight of those members. */
  private final double[] blockerWeights;

  /** The exclusive or of those members: the blocker itself, when there is only one. */
  private final int[] blockerXor;

  /** Vertices and neighbours visited so far. */
  private long work;

  StableSet(Adjacency graph, double[] weights) {
    start = graph.start();
    neighbours = graph.neighbours();
    this.weights = weights;
    members = new int[weights.length];
    blockers = new int[weights.length];
    blockerWeights = new double[weights.length];
    blockerXor = new int[weights.length];
  }

  int[] members() {
    return members;
  }

  /** A vertex's part of the set's weight. */
  double share(int v) {
    return members[v] * weights[v];
  }

  /** Starts afresh, and takes each vertex in this order that no member is adjacent to. */
  void fill(int[] order) {
    Arrays.fill(members, 0);
    Arrays.fill(blockers, 0);
    Arrays.fill(blockerWeights, 0);
    Arrays.fill(blockerXor, 0);
    for (int v : order) {
      if (blockers[v] == 0 && members[v] == 0) {
        toggle(v);
      }
    }
  }

  /**
   * Simulated annealing for this much work, with a temperature that falls linearly. Temperatures
   * are shares of the entering vertex's weight, so that they suit light and heavy regions alike.
   */
  void anneal(double first, double last, long budget, RandomGenerator random, Effort effort) {
    for (long end = work + budget; work < end && !effort.isOver(); ) {
      sweep(last + (first - last) * (double) (end - work) / (double) budget, random);
    }
  }

  private void sweep(double temperature, RandomGenerator random) {
    work += members.length + 1;
    for (int v = 0; v < members.length; v++) {
      double loss = blockerWeights[v] - weights[v];
      if (loss <= (FROZEN * temperature + NEGLIGIBLE) * weights[v]
          && members[v] == 0
          && accepts(loss / weights[v], temperature, random)) {
        enter(v);
      }
    }
  }

  /** Even exchanges are taken at random, since a sweep that took all would undo the one before. */
  private static boolean accepts(double loss, double temperature, RandomGenerator random) {
    return loss <= NEGLIGIBLE
        ? loss < -NEGLIGIBLE || random.nextBoolean()
        : loss < temperature * random.nextExponential();
  }

  private void enter(int v) {
    toggle(v);
    for (int slot = start[v]; blockers[v] > 1; slot++) {
      if (members[neighbours[slot]] == 1) {
        leave(neighbours[slot]);
      }
    }
    if (blockers[v] == 1) {
      leave(blockerXor[v]);
    }
  }

  /** Takes a vertex out, and takes in the neighbours that this sets free. */
  private void leave(int v) {
    toggle(v);
    for (int slot = start[v]; slot < start[v + 1]; slot++) {
      if (blockers[neighbours[slot]] == 0 && members[neighbours[slot]] == 0) {
        toggle(neighbours[slot]);
      }
    }
  }

  private void toggle(int v) {
    members[v] ^= 1;
    int change = 2 * members[v] - 1;
    double weight = change * weights[v];
    work += start[v + 1] - start[v];
    for (int slot = start[v]; slot < start[v + 1]; slot++) {
      int w = neighbours[slot];
      blockers[w] += change;
      blockerWeights[w] += weight;
      blockerXor[w] ^= v;
    }
  }
}
