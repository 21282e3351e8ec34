package dev.thincone.cli.internal.options;

import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import dev.thincone.datasets.internal.graph.GraphFile;
import dev.thincone.datasets.internal.graph.format.GraphReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A graph as the command line names it: a file, or {@code hamming:D}. */
public final class GraphArgument {
  public static final String DESCRIPTION =
      "An edge list or CSV (Gset, SNAP, NetworkX, Gephi), a METIS, DIMACS, Matrix Market or MAT file, or hamming:D for the D-cube.";

  private static final String HAMMING = "hamming:";

  private GraphArgument() {}

  /** The graph; what its reader skipped, merged or guessed goes to {@code notes}. */
  public static Graph read(String argument, EdgeWeights use, Consumer<String> notes)
      throws IOException {
    if (!argument.startsWith(HAMMING)) {
      GraphFile file = GraphReader.read(Path.of(argument), use);
      file.notes().forEach(notes);
      return file.graph();
    }
    String dimension = argument.substring(HAMMING.length());
    if (!dimension.matches("\\d{1,9}")) {
      throw new IllegalArgumentException(
          argument + ": the dimension must be a whole number, as in hamming:10");
    }
    return Graph.hamming(Integer.parseInt(dimension));
  }
}
