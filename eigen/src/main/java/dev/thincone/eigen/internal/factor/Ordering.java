package dev.thincone.eigen.internal.factor;

import dev.thincone.eigen.internal.dissection.NestedDissection;
import java.util.Arrays;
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
    return endingWith(new int[0], graph, maxMultiplyAdds, poll);
  }

  /** The same with the separators of a {@link NestedDissection} just before the dense vertices. */
  static Optional<int[]> dissected(AdjacencyGraph graph, double maxMultiplyAdds, Runnable poll) {
    double dense = denseDegree(graph);
    int[] sparse =
        IntStream.range(0, graph.order()).filter(v -> graph.degree(v) <= dense).toArray();
    IntStream others = IntStream.range(0, graph.order()).filter(v -> graph.degree(v) > dense);
    // A separator fills in, and costs a sixth of its size cubed.
    int largest = (int) Math.cbrt(6 * maxMultiplyAdds);
    return NestedDissection.separators(graph.starts(), graph.neighbours(), sparse, largest, poll)
        .map(separators -> IntStream.concat(Arrays.stream(separators), others).toArray())
        .flatMap(last -> endingWith(last, graph, maxMultiplyAdds, poll));
  }

  private static double denseDegree(AdjacencyGraph graph) {
    double mean = graph.neighbours().length / (double) Math.max(1, graph.order());
    return DENSE_FACTOR * Math.max(Math.sqrt(graph.order()), mean);
  }

  private static Optional<int[]> endingWith(
      int[] last, AdjacencyGraph graph, double maxMultiplyAdds, Runnable poll) {
    int n = graph.order();
    double dense = denseDegree(graph);
    int[] sequence = new int[n];
    boolean[] placed = new boolean[n];
    System.arraycopy(last, 0, sequence, n - last.length, last.length);
    for (int v : last) {
      placed[v] = true;
    }
    int count = 0;
    for (int v = 0; v < n; v++) {
      if (graph.degree(v) == 0 && !placed[v]) {
        sequence[count++] = v;
        placed[v] = true;
      }
    }
    for (int round = 0; round < ROUNDS && count < n - last.length; round++) {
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
