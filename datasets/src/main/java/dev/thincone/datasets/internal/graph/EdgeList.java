package dev.thincone.datasets.internal.graph;

import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.Labels;
import dev.thincone.datasets.internal.io.Repeats;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A graph as arrays, with each edge's smaller end first. Weights that are all 1 are left out. */
public record EdgeList(Vertices vertices, int[] smaller, int[] larger, double @Nullable [] weights)
    implements Graph {

  /** Checks and copies a caller's arrays. */
  public static Graph copyOf(int vertexCount, int[] from, int[] to, double @Nullable [] weights) {
    Checks.that(vertexCount > 0, "the number of vertices must be positive", vertexCount);
    Checks.that(to.length == from.length, "the length of 'to' must be " + from.length, to.length);
    if (weights != null) {
      Checks.that(
          weights.length == from.length,
          "the number of weights must be " + from.length,
          weights.length);
      Arrays.stream(weights).forEach(weight -> Checks.finite("a weight", weight));
    }
    for (int e = 0; e < from.length; e++) {
      Checks.index("vertex", from[e], vertexCount);
      Checks.index("vertex", to[e], vertexCount);
    }
    var raw =
        oriented(
            Vertices.numbered(0, vertexCount),
            from.clone(),
            to.clone(),
            weights == null ? null : weights.clone());
    Repeats repeats = raw.repeats();
    if (repeats.conflict() >= 0) {
      throw new IllegalArgumentException(
          "edge "
              + repeats.conflict()
              + " repeats edge "
              + repeats.original()
              + " with another weight");
    }
    return raw.without(repeats);
  }

  /** Takes over the arrays, which may still hold loops and repeats. */
  public static EdgeList oriented(
      Vertices vertices, int[] from, int[] to, double @Nullable [] weights) {
    for (int e = 0; e < from.length; e++) {
      int larger = Math.max(from[e], to[e]);
      from[e] = Math.min(from[e], to[e]);
      to[e] = larger;
    }
    return new EdgeList(vertices, from, to, weights);
  }

  public Repeats repeats() {
    return Repeats.find(vertexCount(), vertexCount(), smaller, larger, weights);
  }

  public int loopCount() {
    int count = 0;
    for (int e = 0; e < smaller.length; e++) {
      count += smaller[e] == larger[e] ? 1 : 0;
    }
    return count;
  }

  /** This list without these repeats, and without loops. */
  public EdgeList without(Repeats repeats) {
    BitSet dropped = (BitSet) repeats.items().clone();
    for (int e = 0; e < smaller.length; e++) {
      if (smaller[e] == larger[e]) {
        dropped.set(e);
      }
    }
    return new EdgeList(
        vertices,
        Repeats.without(dropped, smaller),
        Repeats.without(dropped, larger),
        weights == null ? null : Repeats.without(dropped, weights));
  }

  /** The same edges, with other names or weights for the vertices. */
  public EdgeList with(Vertices others) {
    return new EdgeList(others, smaller, larger, weights);
  }

  /** The names of vertices that have none but their indices. */
  public static Labels indices(int count) {
    return VertexIds.from(0, count);
  }

  @Override
  public int vertexCount() {
    return vertices.labels().count();
  }

  @Override
  public Labels labels() {
    return vertices.labels();
  }

  @Override
  public Optional<double[]> vertexWeights() {
    return Optional.ofNullable(vertices.weights()).map(double[]::clone);
  }

  @Override
  public int edgeCount() {
    return smaller.length;
  }

  @Override
  public int from(int edge) {
    return smaller[edge];
  }

  @Override
  public int to(int edge) {
    return larger[edge];
  }

  @Override
  public double weight(int edge) {
    Objects.checkIndex(edge, smaller.length);
    return weights == null ? 1 : weights[edge];
  }
}
