package dev.thincone.datasets.internal.graph;

import dev.thincone.datasets.Labels;
import org.jspecify.annotations.Nullable;

/**
 * What a graph knows of its vertices.
 *
 * @param weights those that its file gave, if any
 * @param former how release 0.1.0 numbered them, if that differs
 */
public record Vertices(
    Labels labels, double @Nullable [] weights, @Nullable FormerNumbering former) {
  /** Vertices with names and nothing else. */
  public static Vertices named(Labels labels) {
    return new Vertices(labels, null, null);
  }

  /** Vertices that are named by the numbers from {@code first}. */
  public static Vertices numbered(int first, int count) {
    return named(VertexIds.from(first, count));
  }

  /** The same vertices in the complement graph. */
  public Vertices inComplement() {
    return new Vertices(labels, weights, former == null ? null : former.ofComplement());
  }
}
