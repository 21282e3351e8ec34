package dev.thincone.internal.rounding;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.problem.RadixSort;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.graph.Adjacency;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Rounds a solution of the theta problem to a maximal stable set. Vertices enter greedily, in the
 * order of their share of X or of a random projection. Unless that meets the bound, exact rules
 * shrink the graph, and such greedy sets of what is left are improved by simulated annealing.
 */
public final class StableSetSearch {
  /** Visits of vertices and neighbours that any graph may have, which take about 50 ms. */
  private static final long LEAST_WORK = 15_000_000;

  /** Visits that the search of no graph exceeds, which take a second or two. */
  private static final long MOST_WORK = 200_000_000;

  /**
   * A trial's visits for each vertex and neighbour of the kernel; a small graph has several trials.
   */
  private static final long WORK_PER_SLOT = 400;

  private static final int MAX_TRIALS = 40;

  /** Warm enough to trade two members for one now and then, but not to forget the start. */
  private static final double FIRST_TEMPERATURE = 0.18;

  /** Below this temperature, hardly a move loses weight. */
  private static final double LAST_TEMPERATURE = 0.07;

  /** The share of a trial's work that is spent at temperature zero, before and after annealing. */
  private static final double COLD_SHARE = 0.05;

  private final Adjacency graph;
  private final double[] weights;
  private final DiscreteBound bound;
  private final RandomGenerator random;

  /** Prepares to search a graph with these vertex weights, until the bound is met. */
  public StableSetSearch(
      Graph graph, double[] weights, DiscreteBound bound, RandomGenerator random) {
    this.graph = Adjacency.of(graph);
    this.weights = weights;
    this.bound = bound;
    this.random = random;
  }

  /** The heaviest set found, in increasing order. */
  public int[] round(DenseMatrix factor, Effort effort) {
    var hyperplanes = new Hyperplanes(factor);
    int[] all = IntStream.range(0, weights.length).toArray();
    var set = new StableSet(graph, weights);
    set.fill(byScore(projection(hyperplanes), all));
    int[] greedy = membersOf(set);
    if (bound.isMetBy(weightOf(greedy)) || effort.isOver()) {
      return greedy;
    }
    var kernel =
        new StableSetKernel(graph, weights, effort.work(0, Long.MAX_VALUE, MOST_WORK), effort);
    set.fill(kernel.liftingOrder(search(kernel, hyperplanes, effort)));
    int[] found = membersOf(set);
    return weightOf(found) >= weightOf(greedy) ? found : greedy;
  }

  /** For each vertex of the kernel, 1 if it is in the best set found. */
  private int[] search(StableSetKernel kernel, Hyperplanes hyperplanes, Effort effort) {
    Adjacency rest = kernel.graph();
    var set = new StableSet(rest, kernel.weights());
    var best = new Components(rest);
    long size = (long) rest.vertexCount() + rest.neighbours().length;
    long work = effort.work(LEAST_WORK, WORK_PER_SLOT * size, MOST_WORK);
    long trialWork = Math.min(work, WORK_PER_SLOT * size);
    long coldWork = (long) (COLD_SHARE * (double) trialWork);
    for (int trial = 0; size > 0 && trial < Math.min(MAX_TRIALS, work / trialWork); trial++) {
      set.fill(
          byScore(
              trial % 3 == 0 ? shares(hyperplanes) : projection(hyperplanes), kernel.vertices()));
      set.anneal(0, 0, coldWork, random, effort);
      if (bound.isMetBy(kernel.settledWeight() + best.offer(set.members(), set::share))
          || effort.isOver()) {
        break;
      }
      set.anneal(FIRST_TEMPERATURE, LAST_TEMPERATURE, trialWork - 2 * coldWork, random, effort);
      set.anneal(0, 0, coldWork, random, effort);
      if (bound.isMetBy(kernel.settledWeight() + best.offer(set.members(), set::share))
          || effort.isOver()) {
        break;
      }
    }
    return best.best();
  }

  /**
   * The root of Xᵢᵢ / wᵢ, which grows with the fraction with which the relaxation takes vertex i.
   */
  private double[] shares(Hyperplanes hyperplanes) {
    double[] scores = hyperplanes.diagonal();
    Arrays.setAll(scores, v -> weights[v] > 0 ? Math.sqrt(scores[v] / weights[v]) : 0);
    return scores;
  }

  /** The sign of a projection is arbitrary, so the scores are turned to have a positive sum. */
  private double[] projection(Hyperplanes hyperplanes) {
    double[] scores = hyperplanes.random(random);
    double sign = Arrays.stream(scores).sum() < 0 ? -1 : 1;
    Arrays.setAll(scores, v -> weights[v] > 0 ? sign * scores[v] / Math.sqrt(weights[v]) : 0);
    return scores;
  }

  /** The places in a list of vertices, by falling score; negative scores count as zero. */
  private static int[] byScore(double[] scores, int[] vertices) {
    int[] keys = new int[vertices.length];
    // The bits of a nonnegative float order as it does.
    Arrays.setAll(
        keys,
        k -> Integer.MAX_VALUE - Float.floatToIntBits((float) Math.max(0, scores[vertices[k]])));
    return RadixSort.order(keys);
  }

  private static int[] membersOf(StableSet set) {
    int[] members = set.members();
    return IntStream.range(0, members.length).filter(v -> members[v] == 1).toArray();
  }

  private double weightOf(int[] vertices) {
    return Arrays.stream(vertices).mapToDouble(v -> weights[v]).sum();
  }
}
