package dev.thincone.internal.rounding;

import dev.thincone.core.DenseMatrix;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.graph.Adjacency;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Rounds a solution of the max-cut relaxation to a cut. Vertices with at most two edges are
 * eliminated. Of what is left it takes the best of several random hyperplanes, each improved by
 * moving single vertices, and then anneals from that cut.
 */
public final class CutSearch {
  /** Visits of vertices that the annealing of any graph may make, which take about 50 ms. */
  private static final long LEAST_WORK = 5_000_000;

  /** Visits that the annealing of no graph exceeds, which take a second or two. */
  private static final long MOST_WORK = 80_000_000;

  /** The number of sweeps between those limits. */
  private static final int USUAL_SWEEPS = 200;

  private static final int MIN_SWEEPS = 10;
  private static final int MAX_SWEEPS = 1000;

  /** Vertices and neighbours that all hyperplanes together may visit in their first pass. */
  private static final long HYPERPLANE_WORK = 750_000;

  private static final int MIN_HYPERPLANES = 2;
  private static final int MAX_HYPERPLANES = 30;

  /** The share of the vertices that move in a sweep, and so have their neighbours visited. */
  private static final double MOVING_SHARE = 0.1;

  /** The first temperature, in typical gains: warm enough to move, but not to forget the start. */
  private static final double FIRST_TEMPERATURE = 0.4;

  private final Graph graph;
  private final DiscreteBound bound;
  private final RandomGenerator random;

  /** Prepares to search a graph, until the bound is met. */
  public CutSearch(Graph graph, DiscreteBound bound, RandomGenerator random) {
    this.graph = graph;
    this.bound = bound;
    this.random = random;
  }

  /** The total weight of the edges between the two sides. */
  public static double weight(Graph graph, int[] sides) {
    return IntStream.range(0, graph.edgeCount())
        .filter(e -> sides[graph.from(e)] != sides[graph.to(e)])
        .mapToDouble(graph::weight)
        .sum();
  }

  /** The side of each vertex, as 1 or −1. Moving any one vertex does not improve the cut. */
  public int[] round(DenseMatrix factor, Effort effort) {
    var kernel = new CutKernel(graph);
    Adjacency rest = kernel.graph();
    var cut = new Cut(rest);
    var best = new Components(rest);
    var hyperplanes = new Hyperplanes(factor);
    int[] vertices = kernel.vertices();
    long size = 1L + vertices.length + rest.neighbours().length;
    for (long left = Math.max(MIN_HYPERPLANES, Math.min(MAX_HYPERPLANES, HYPERPLANE_WORK / size));
        left > 0;
        left--) {
      double[] components = hyperplanes.random(random);
      cut.assign(k -> components[vertices[k]] < 0 ? -1 : 1);
      cut.descend();
      best.offer(cut.sides(), cut::share);
      if (effort.isOver()) {
        return kernel.lift(best.best());
      }
    }
    int[] sides = kernel.lift(best.best());
    if (bound.isMetBy(weight(graph, sides))) {
      return sides;
    }
    long sweepWork = 1 + vertices.length + (long) (MOVING_SHARE * (double) size);
    long sweeps = effort.work(LEAST_WORK, USUAL_SWEEPS * sweepWork, MOST_WORK) / sweepWork;
    cut.assign(k -> best.best()[k]);
    cut.anneal(
        FIRST_TEMPERATURE, Math.max(MIN_SWEEPS, Math.min(MAX_SWEEPS, sweeps)), random, effort);
    cut.descend();
    best.offer(cut.sides(), cut::share);
    return kernel.lift(best.best());
  }
}
