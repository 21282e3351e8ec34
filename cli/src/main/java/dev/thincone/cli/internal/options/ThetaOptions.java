package dev.thincone.cli.internal.options;

import dev.thincone.Theta;
import dev.thincone.datasets.Graph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that shape a theta problem, which solving and verifying share. */
public final class ThetaOptions {
  @Option(
      names = "--complement",
      description = "For theta: takes the complement, whose stable sets are the graph's cliques.")
  private boolean complement;

  @Option(
      names = "--plus",
      description =
          "For theta: also keeps every entry of X nonnegative, for Schrijver's tighter bound.")
  private boolean plus;

  @Option(
      names = "--graph-weights",
      description = "For theta: uses the vertex weights in the graph's METIS or DIMACS file.")
  private boolean graphWeights;

  /**
   * The vertex weights in the file after {@code --weights}, or in the graph's if that is asked for.
   */
  public Optional<double[]> weights(Graph graph, String argument, @Nullable Path weights)
      throws IOException {
    if (weights != null && graphWeights) {
      throw new IllegalArgumentException("give either --weights or --graph-weights, not both");
    }
    if (weights != null) {
      return Optional.of(graph.readVertexWeights(weights));
    }
    if (!graphWeights) {
      return Optional.empty();
    }
    double[] carried =
        graph
            .vertexWeights()
            .orElseThrow(
                () ->
                    new IOException(
                        argument
                            + ": holds no vertex weights; name a file of them with --weights"));
    for (int v = 0; v < carried.length; v++) {
      if (carried[v] < 0) {
        throw new IOException(
            argument
                + ": vertex "
                + graph.labels().name(v)
                + " has the negative weight "
                + carried[v]);
      }
    }
    return Optional.of(carried);
  }

  /** The problem of a graph as it was read. */
  public Theta theta(Graph read, Optional<double[]> vertexWeights) {
    Graph graph = complement ? read.complement() : read;
    if (vertexWeights.isEmpty()) {
      return plus ? Theta.plus(graph) : Theta.of(graph);
    }
    return plus ? Theta.plus(graph, vertexWeights.get()) : Theta.of(graph, vertexWeights.get());
  }
}
