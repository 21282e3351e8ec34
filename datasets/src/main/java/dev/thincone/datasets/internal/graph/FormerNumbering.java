package dev.thincone.datasets.internal.graph;

import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.npz.NpzReader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How release 0.1.0 numbered an edge list that declares no vertex count: every id from 0 or 1 up to
 * the largest was a vertex, and those that did not occur were isolated. Solutions and checkpoints
 * that it stored are of that larger graph.
 */
public final class FormerNumbering {
  /**
   * The former graph is built without a look at the solution file's size if its n² is at most this.
   */
  private static final double SMALL_MATRIX = 4e6;

  private final EdgeList listed;
  private final VertexIds ids;

  /** How often the listed graph was complemented to give the graph that holds this numbering. */
  private final int complements;

  private FormerNumbering(EdgeList listed, VertexIds ids, int complements) {
    this.listed = listed;
    this.ids = ids;
    this.complements = complements;
  }

  /** The former numbering of a graph, if it differs from today's. */
  public static Optional<FormerNumbering> of(Graph graph) {
    return Optional.ofNullable(graph instanceof EdgeList list ? list.vertices().former() : null);
  }

  /** The same graph without a former numbering, so that only its own solutions fit it. */
  public static Graph forget(Graph graph) {
    return graph instanceof EdgeList list
        ? list.with(new Vertices(list.labels(), list.vertices().weights(), null))
        : graph;
  }

  /**
   * The former numbering; null if every id is used, or if release 0.1.0 refused the file for its
   * unused ids.
   */
  public static @Nullable FormerNumbering find(EdgeList listed, VertexIds ids, int records) {
    var former = new FormerNumbering(listed, ids, 0);
    int count = former.vertexCount();
    return count > ids.count() && count <= Limits.ORDER + 1 && Limits.allowsIndices(count, records)
        ? former
        : null;
  }

  FormerNumbering ofComplement() {
    return new FormerNumbering(listed, ids, complements + 1);
  }

  /** The former number of vertices. */
  public int vertexCount() {
    return indexOf(ids.count() - 1) + 1;
  }

  /** The former index of one of today's vertices. */
  public int indexOf(int vertex) {
    return ids.id(vertex) - firstId();
  }

  /**
   * Whether a solution file has the former graph's size, which is checked before that graph is
   * built.
   */
  public boolean mayHaveWritten(Path solution) throws IOException {
    try (BufferedInputStream bytes = InputFiles.open(solution)) {
      if (!NpzReader.comesNext(bytes)) {
        // A solution in text holds X in full, at a byte or more for each entry even when gzipped.
        return Math.pow(vertexCount(), 2) <= SMALL_MATRIX + (double) Files.size(solution);
      }
    }
    try (NpzReader archive = NpzReader.open(solution)) {
      return !VertexArchive.hasNames(archive) && archive.hasRows("U", vertexCount());
    }
  }

  /** Builds the former graph, with its edges in their former order. */
  public Graph graph() {
    Graph graph =
        new EdgeList(
            Vertices.numbered(firstId(), vertexCount()),
            Arrays.stream(listed.smaller()).map(this::indexOf).toArray(),
            Arrays.stream(listed.larger()).map(this::indexOf).toArray(),
            listed.weights());
    for (int k = 0; k < complements; k++) {
      graph = graph.complement();
    }
    return graph;
  }

  private int firstId() {
    return Math.min(1, ids.first());
  }
}
