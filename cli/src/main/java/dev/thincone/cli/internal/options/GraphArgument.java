package dev.thincone.cli.internal.options;

import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.csv.TableRequest;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import dev.thincone.datasets.internal.graph.format.GraphReader;
import java.io.IOException;
import java.nio.file.Path;

/** A graph as the command line names it: a file, or {@code hamming:D}. */
public final class GraphArgument {
  public static final String DESCRIPTION =
      "An edge list or CSV (Gset, SNAP, NetworkX, Gephi), a METIS, DIMACS, Matrix Market or MAT file, or hamming:D for the D-cube.";

  private static final String HAMMING = "hamming:";

  private GraphArgument() {}

  /** The graph; what its reader used, skipped or guessed goes to the request's notes. */
  static Graph read(String argument, EdgeWeights use, TableRequest request) throws IOException {
    if (!argument.startsWith(HAMMING)) {
      return GraphReader.read(Path.of(argument), use, request);
    }
    if (request.isGiven()) {
      throw new IllegalArgumentException(
          argument + " is not a table, so --columns and --header do not apply");
    }
    String dimension = argument.substring(HAMMING.length());
    if (!dimension.matches("\\d{1,9}")) {
      throw new IllegalArgumentException(
          argument + ": the dimension must be a whole number, as in hamming:10");
    }
    return Graph.hamming(Integer.parseInt(dimension));
  }
}
