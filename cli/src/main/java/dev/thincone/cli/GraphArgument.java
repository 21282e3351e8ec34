package dev.thincone.cli;

import dev.thincone.datasets.Graph;
import java.io.IOException;
import java.nio.file.Path;

/** A graph as the command line names it: a file, or {@code hamming:D}. */
final class GraphArgument {
  static final String DESCRIPTION =
      "A Gset, DIMACS or Matrix Market file, plain pairs, or hamming:D for the D-cube.";

  private static final String HAMMING = "hamming:";

  private GraphArgument() {}

  static Graph read(String argument) throws IOException {
    if (!argument.startsWith(HAMMING)) {
      return Graph.read(Path.of(argument));
    }
    String dimension = argument.substring(HAMMING.length());
    if (!dimension.matches("\\d{1,9}")) {
      throw new IllegalArgumentException(
          argument + ": the dimension must be a whole number, as in hamming:10");
    }
    return Graph.hamming(Integer.parseInt(dimension));
  }
}
