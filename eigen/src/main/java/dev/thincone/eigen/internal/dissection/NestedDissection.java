package dev.thincone.eigen.internal.dissection;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Splits a graph again and again by small sets of vertices, which are then eliminated last. Each is
 * found on a much contracted graph, and improved at every level on the way back. The random choices
 * have a fixed seed, so the result depends on the graph alone.
 */
public final class NestedDissection {
  /** A piece of this many vertices is left whole; minimum degree orders it as well. */
  private static final int LEAF = 100;

  /** Contraction ends at this many vertices, or when a level keeps more than the next share. */
  private static final int COARSEST = 60;

  private static final double SLOW_CONTRACTION = 0.9;

  /** A contracted vertex weighs at most this share of the graph, so that sides can be balanced. */
  private static final double HEAVIEST = 2.0 / COARSEST;

  /** The roots from which a side of the coarsest graph is grown. */
  private static final int ROOTS = 4;

  /** The large separators set the cost, so on the top levels the best of several is taken. */
  private static final int TOP_LEVELS = 3;

  private static final int TOP_TRIES = 3;

  private final SplittableRandom random = new SplittableRandom(0);
  private final IntStream.Builder separators = IntStream.builder();
  private final int largest;
  private final Runnable poll;

  private NestedDissection(int largest, Runnable poll) {
    this.largest = largest;
    this.poll = poll;
  }

  /**
   * The separators' vertices in order of elimination, for the subgraph on some vertices of a graph
   * whose neighbours of v are at [starts[v], starts[v + 1]).
   *
   * @param largest the result is empty as soon as a separator has more vertices
   * @param poll is run now and then, and may throw to abandon the work
   */
  public static Optional<int[]> separators(
      int[] starts, int[] neighbours, int[] vertices, int largest, Runnable poll) {
    var dissection = new NestedDissection(largest, poll);
    return dissection.split(WeightedGraph.of(starts, neighbours).within(vertices), vertices, 0)
        ? Optional.of(dissection.separators.build().toArray())
        : Optional.empty();
  }

  private boolean split(WeightedGraph graph, int[] labels, int level) {
    if (graph.order() <= LEAF) {
      return true;
    }
    Bisection best = bisect(graph, graph.order());
    if (best.cost() > largest + 1.0) {
      return false;
    }
    for (int k = 1; level < TOP_LEVELS && k < TOP_TRIES; k++) {
      best = cheaper(best, bisect(graph, graph.order()));
    }
    int[][] sides = {best.vertices(0), best.vertices(1)};
    if (sides[0].length == 0 || sides[1].length == 0) {
      return true;
    }
    for (int[] side : sides) {
      if (!split(
          graph.within(side), Arrays.stream(side).map(v -> labels[v]).toArray(), level + 1)) {
        return false;
      }
    }
    Arrays.stream(best.vertices(Bisection.SEPARATOR)).forEach(v -> separators.add(labels[v]));
    return true;
  }

  private Bisection bisect(WeightedGraph graph, int totalWeight) {
    poll.run();
    if (graph.order() > COARSEST) {
      WeightedGraph.Contraction level = graph.contracted((int) (HEAVIEST * totalWeight), random);
      if (level.coarse().order() <= SLOW_CONTRACTION * graph.order()) {
        return bisect(level.coarse(), totalWeight).on(graph, level.images()).refined();
      }
    }
    return IntStream.range(0, ROOTS)
        .mapToObj(k -> Bisection.grownFrom(graph, random.nextInt(graph.order())).refined())
        .reduce(NestedDissection::cheaper)
        .orElseThrow();
  }

  private static Bisection cheaper(Bisection a, Bisection b) {
    return b.cost() < a.cost() ? b : a;
  }
}
