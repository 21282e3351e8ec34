package dev.thincone.eigen.internal.factor;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A fill-reducing order: isolated vertices, then minimum degree on the sparse ones, then the dense
 * ones, which are ordered among themselves in the same way.
 */
final class Ordering {
  /** A vertex is dense from the start if its degree is this many times both √n and the mean. */
  private static final int DENSE_FACTOR = 10;

  /**
   * Rounds of minimum degree, each in near-linear time. What is then still dense fills in anyway.
   */
  private static final int ROUNDS = 3;

  private Ordering() {}

  /**
   * The vertices in the order of their elimination, unless the factor is predicted to take more
   * than {@code maxMultiplyAdds}.
   */
  static Optional<int[]> of(AdjacencyGraph graph, double maxMultiplyAdds, Runnable poll) {
    int n = graph.order();
    double mean = graph.neighbours().length / (double) Math.max(1, n);
    double dense = DENSE_FACTOR * Math.max(Math.sqrt(n), mean);
    int[] sequence = new int[n];
    boolean[] placed = new boolean[n];
    int count = 0;
    for (int v = 0; v < n; v++) {
      if (graph.degree(v) == 0) {
        sequence[count++] = v;
        placed[v] = true;
      }
    }
    for (int round = 0; round < ROUNDS && count < n; round++) {
      double limit = round == 0 ? dense : n;
      int[] vertices =
          IntStream.range(0, n).filter(v -> !placed[v] && graph.degree(v) <= limit).toArray();
      Optional<int[]> order =
          MinimumDegree.order(graph.listsWithin(vertices), maxMultiplyAdds, poll);
      if (order.isEmpty()) {
        return order;
      }
      for (int k : order.get()) {
        sequence[count++] = vertices[k];
        placed[vertices[k]] = true;
      }
    }
    for (int v = 0; v < n; v++) {
      if (!placed[v]) {
        sequence[count++] = v;
      }
    }
    return Optional.of(sequence);
  }
}
