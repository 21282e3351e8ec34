package dev.thincone.datasets.internal.generate;

import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.graph.Adjacency;
import dev.thincone.datasets.internal.graph.EdgeList;
import dev.thincone.datasets.internal.graph.Vertices;
import dev.thincone.datasets.internal.io.Limits;
import java.util.BitSet;
import java.util.random.RandomGenerator;

/** Graphs that are computed and not read. */
public final class GraphGenerators {
  /** The largest hypercube whose edges are within {@link Limits#COUNT}, with room to solve it. */
  private static final int MAX_HAMMING_DIMENSION = 25;

  private GraphGenerators() {}

  /** The hypercube. */
  public static Graph hamming(int dimension) {
    Checks.that(
        dimension >= 1 && dimension <= MAX_HAMMING_DIMENSION,
        "a Hamming graph's dimension must lie between 1 and " + MAX_HAMMING_DIMENSION,
        dimension);
    int n = 1 << dimension;
    int[] from = new int[n / 2 * dimension];
    int[] to = new int[from.length];
    int edge = 0;
    for (int word = 0; word < n; word++) {
      for (int zeros = ~word & (n - 1); zeros != 0; zeros &= zeros - 1) {
        from[edge] = word;
        to[edge++] = word | Integer.lowestOneBit(zeros);
      }
    }
    return new EdgeList(Vertices.numbered(0, n), from, to, null);
  }

  /**
   * A uniformly random graph. The pairs are numbered by their larger vertex, then their smaller.
   */
  public static Graph random(int n, int edges, RandomGenerator random) {
    Checks.that(
        n > 0 && n <= Limits.ORDER,
        "the number of vertices must lie between 1 and " + Limits.ORDER,
        n);
    long total = n * (n - 1L) / 2;
    Checks.that(
        edges >= 0 && edges <= total, "the number of edges must lie between 0 and " + total, edges);
    long[] pairs = Sampling.subset(total, edges, random);
    int[] smaller = new int[edges];
    int[] larger = new int[edges];
    int v = 1;
    for (int e = 0; e < edges; e++) {
      while (pairs[e] >= v * (v + 1L) / 2) {
        v++;
      }
      smaller[e] = (int) (pairs[e] - v * (v - 1L) / 2);
      larger[e] = v;
    }
    return new EdgeList(Vertices.numbered(0, n), smaller, larger, null);
  }

  /** The complement, on the same vertices with their names and weights. */
  public static Graph complement(Graph graph) {
    int n = graph.vertexCount();
    long count = n * (n - 1L) / 2 - graph.edgeCount();
    Checks.that(
        count <= Limits.COUNT,
        "the complement's number of edges must be at most " + Limits.COUNT,
        count);
    Adjacency adjacency = Adjacency.of(graph);
    int[] from = new int[(int) count];
    int[] to = new int[from.length];
    var adjacent = new BitSet(n);
    int edge = 0;
    for (int v = 0; v < n; v++) {
      adjacent.clear();
      for (int slot = adjacency.start()[v]; slot < adjacency.start()[v + 1]; slot++) {
        adjacent.set(adjacency.neighbours()[slot]);
      }
      for (int w = adjacent.nextClearBit(v + 1); w < n; w = adjacent.nextClearBit(w + 1)) {
        from[edge] = v;
        to[edge++] = w;
      }
    }
    Vertices vertices =
        graph instanceof EdgeList list
            ? list.vertices().inComplement()
            : Vertices.named(graph.labels());
    return new EdgeList(vertices, from, to, null);
  }
}
