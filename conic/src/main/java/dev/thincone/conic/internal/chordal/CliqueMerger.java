package dev.thincone.conic.internal.chordal;

import dev.thincone.eigen.internal.factor.FilledGraph;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Starts from one clique for each vertex of a filled graph, and merges a clique into its parent
 * wherever {@link CliqueCost} then falls. A merged clique is known by its top, the vertex that is
 * eliminated last; its separator is the top's later neighbours.
 *
 * <p>Adding one vertex to a large clique is nearly always cheaper than leaving it alone, but
 * several such vertices do better together. So merging goes in rounds, with a doubling limit on the
 * size.
 */
final class CliqueMerger {
  private final int[][] later;

  /** A later vertex of the same clique, or the vertex itself if it is a top. */
  private final int[] links;

  /** Of each top: the clique's vertices outside its separator. */
  private final int[] own;

  /** Of each top: the clique's constraints, with the equations that tie its children to it. */
  private final double[] constraints;

  /** The counts are of the constraints whose first vertex to be eliminated is each one. */
  CliqueMerger(FilledGraph graph, int[] counts) {
    later = graph.later();
    int n = later.length;
    links = IntStream.range(0, n).toArray();
    own = new int[n];
    Arrays.fill(own, 1);
    constraints = Arrays.stream(counts).asDoubleStream().toArray();
    for (int[] separator : later) {
      if (separator.length > 0) {
        constraints[separator[0]] += CliqueCost.equations(separator.length);
      }
    }
    int[] children = largestSeparatorsFirst();
    for (long limit = 2; limit < 4L * n; limit *= 2) {
      for (int child : children) {
        mergeIfCheaper(child, limit);
      }
      children = Arrays.stream(children).filter(this::isTop).toArray();
    }
  }

  boolean isTop(int vertex) {
    return links[vertex] == vertex;
  }

  /** How many vertices of a top's clique lie outside its separator. */
  int own(int top) {
    return own[top];
  }

  /** The cost of all cliques. */
  double cost() {
    return IntStream.range(0, later.length).filter(this::isTop).mapToDouble(this::cost).sum();
  }

  private double cost(int top) {
    return CliqueCost.of(own[top] + later[top].length, later[top].length, constraints[top]);
  }

  /** The vertices that have parents. A merge across a large separator saves the most equations. */
  private int[] largestSeparatorsFirst() {
    return IntStream.range(0, later.length)
        .filter(j -> later[j].length > 0)
        .mapToLong(j -> (long) -later[j].length << Integer.SIZE | j)
        .sorted()
        .mapToInt(key -> (int) key)
        .toArray();
  }

  private void mergeIfCheaper(int child, long limit) {
    int parent = top(later[child][0]);
    int joined = own[child] + own[parent];
    int separator = later[parent].length;
    double left =
        constraints[child] + constraints[parent] - CliqueCost.equations(later[child].length);
    if (joined <= limit
        && CliqueCost.of(joined + separator, separator, left) <= cost(child) + cost(parent)) {
      links[child] = parent;
      own[parent] = joined;
      constraints[parent] = left;
    }
  }

  private int top(int vertex) {
    int j = vertex;
    while (links[j] != j) {
      links[j] = links[links[j]];
      j = links[j];
    }
    return j;
  }
}
