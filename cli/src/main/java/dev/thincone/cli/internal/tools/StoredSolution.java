package dev.thincone.cli.internal.tools;

import dev.thincone.Application;
import dev.thincone.core.Point;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.graph.FormerNumbering;
import dev.thincone.datasets.internal.graph.VertexArchive;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.datasets.internal.peers.OutputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A stored solution, with the problem that it solves.
 *
 * @param point as stored, so that it is measured on the problem that it was computed for
 */
record StoredSolution(Application<?> application, Point point) {
  static StoredSolution of(Application<?> application, Path file) throws IOException {
    return new StoredSolution(application, application.read(file));
  }

  /**
   * Reads a solution of a graph's problem. Release 0.1.0 counted unused ids as isolated vertices,
   * so a solution that it wrote is paired with the problem of that larger graph, and a note says
   * so.
   */
  static StoredSolution ofGraph(
      Graph graph, Function<Graph, Application<?>> statement, Path file, Consumer<String> notes)
      throws IOException {
    Application<?> today = statement.apply(FormerNumbering.forget(graph));
    try {
      return of(today, file);
    } catch (InputException misfit) {
      FormerNumbering numbering = FormerNumbering.of(graph).orElse(null);
      if (numbering == null || !numbering.mayHaveWritten(file)) {
        throw misfit;
      }
      StoredSolution solution = of(statement.apply(numbering.graph()), file);
      notes.accept(
          "this solution was stored when unused ids counted as isolated vertices, so it is measured on "
              + numbering.vertexCount()
              + " vertices and not on the "
              + graph.vertexCount()
              + " that occur; --warm-start carries it over to those");
      return solution;
    }
  }

  /**
   * The vertex weights with which a theta archive was solved, in the order of a graph's vertices.
   */
  static Optional<double[]> vertexWeights(Graph graph, Path file) throws IOException {
    if (!OutputFiles.read(file).isEmpty()) {
      return Optional.empty();
    }
    try (NpzReader archive = NpzReader.open(file)) {
      if (!archive.has("weights")) {
        return Optional.empty();
      }
      double[] weights = archive.reals("weights", graph.vertexCount()).values();
      return Optional.of(
          Arrays.stream(VertexArchive.storedIndices(archive, graph.labels()))
              .mapToDouble(k -> weights[k])
              .toArray());
    }
  }
}
