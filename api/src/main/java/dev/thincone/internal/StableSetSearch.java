package dev.thincone.internal;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.model.RadixSort;
import dev.thincone.datasets.internal.Adjacency;
import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;

/**
 * Rounds a solution of the theta problem to a stable set. Vertices enter greedily, in the order of
 * their weight in X or of a random projection; then a random walk swaps one vertex for another, and
 * takes in every vertex that a swap sets free.
 */
public final class StableSetSearch {
  /** Slots of the adjacency lists that all trials together may visit, roughly. */
  private static final long BUDGET = 10_000_000;

  private static final int MIN_TRIALS = 3;
  private static final int MAX_TRIALS = 40;

  /** Swaps tried for each vertex in one trial. */
  private static final int SWAPS_PER_VERTEX = 30;

  private final int[] start;
  private final int[] neighbours;
  private final RandomGenerator random;
  private final BitSet members = new BitSet();

  /** How many members each vertex is adjacent to. */
  private final int[] blockers;

  /** The exclusive or of those members: the blocker itself, when there is only one. */
  private final int[] blockerXor;

  /** Prepares to search a graph. */
  public StableSetSearch(Adjacency graph, RandomGenerator random) {
    this.random = random;
    start = graph.start();
    neighbours = graph.neighbours();
    blockers = new int[graph.vertexCount()];
    blockerXor = new int[graph.vertexCount()];
  }

  /** The largest maximal stable set found; the search ends early if it meets the upper bound. */
  public int[] round(DenseMatrix factor, double upperBound) {
    var hyperplanes = new Hyperplanes(factor);
    int n = blockers.length;
    long trials =
        Math.max(
            MIN_TRIALS,
            Math.min(MAX_TRIALS, BUDGET / (SWAPS_PER_VERTEX * (n + neighbours.length / 10L))));
    long swaps = Math.min((long) SWAPS_PER_VERTEX * n, BUDGET / trials);
    int[] best = {};
    for (int trial = 0;
        trial < trials && (trial == 0 || !(best.length + 1 > upperBound));
        trial++) {
      fillGreedily(trial % 3 == 1 ? hyperplanes.diagonal() : hyperplanes.random(random));
      if (!(members.cardinality() + 1 > upperBound)) {
        walk(swaps);
      }
      if (members.cardinality() > best.length) {
        best = members.stream().toArray();
      }
    }
    return best;
  }

  /** The sign of a projection is arbitrary, so the scores are turned to have a positive sum. */
  private void fillGreedily(double[] scores) {
    members.clear();
    Arrays.fill(blockers, 0);
    Arrays.fill(blockerXor, 0);
    double sign = Arrays.stream(scores).sum() < 0 ? -1 : 1;
    int[] keys = new int[scores.length];
    // The bits of a nonnegative float order as it does.
    Arrays.setAll(
        keys, v -> Integer.MAX_VALUE - Float.floatToIntBits((float) Math.max(0, sign * scores[v])));
    for (int v : RadixSort.order(keys)) {
      if (blockers[v] == 0) {
        toggle(v);
      }
    }
  }

  private void walk(long swaps) {
    for (long swap = 0; swap < swaps; swap++) {
      int entering = random.nextInt(blockers.length);
      if (blockers[entering] != 1) {
        continue;
      }
      int leaving = blockerXor[entering];
      toggle(leaving);
      toggle(entering);
      for (int slot = start[leaving]; slot < start[leaving + 1]; slot++) {
        if (blockers[neighbours[slot]] == 0 && !members.get(neighbours[slot])) {
          toggle(neighbours[slot]);
        }
      }
    }
  }

  private void toggle(int v) {
    members.flip(v);
    int change = members.get(v) ? 1 : -1;
    for (int slot = start[v]; slot < start[v + 1]; slot++) {
      blockers[neighbours[slot]] += change;
      blockerXor[neighbours[slot]] ^= v;
    }
  }
}
