package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.graph.EdgeList;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import dev.thincone.datasets.internal.graph.GraphFile;
import dev.thincone.datasets.internal.io.MatrixMarketHeader;
import dev.thincone.datasets.internal.io.TextInput;

/** Reads an adjacency matrix in Matrix Market's coordinate or array form. */
final class MatrixMarketReader {
  private MatrixMarketReader() {}

  /** Reads from the banner on. An entry at (i, j) or at (j, i) is an edge. */
  static GraphFile read(TextInput input, EdgeWeights use) throws InputException {
    MatrixMarketHeader header = MatrixMarketHeader.read(input);
    if (header.rows() != header.columns() || header.symmetry().startsWith("skew")) {
      throw input.error("a graph's matrix must be square and not skew-symmetric");
    }
    var edges = new EdgeCollector(input, use);
    if (header.isArray()) {
      readArray(input, header, edges);
    } else {
      readCoordinates(input, header, edges);
    }
    EdgeList graph = edges.onDeclared(header.rows());
    edges.noteLoops();
    return new GraphFile(graph, edges.notes());
  }

  private static void readCoordinates(
      TextInput input, MatrixMarketHeader header, EdgeCollector edges) throws InputException {
    while (input.nextLine()) {
      if (edges.readEdge(header.rows()) != header.hasValues()) {
        throw input.error(
            header.hasValues()
                ? "the line ends where the weight should be"
                : "a pattern file has no values");
      }
    }
    header.requireEntries(edges.count(), input);
  }

  /**
   * The entries come by columns; of a symmetric matrix, from the diagonal down. Zero is no edge.
   */
  private static void readArray(TextInput input, MatrixMarketHeader header, EdgeCollector edges)
      throws InputException {
    boolean symmetric = header.symmetry().equals("symmetric");
    for (int j = 1; j <= header.rows(); j++) {
      for (int i = symmetric ? j : 1; i <= header.rows(); i++) {
        if (!input.hasToken() && !input.nextLine()) {
          throw input.error("the file ends where the entry (" + i + ", " + j + ") should be");
        }
        double value = input.number("an entry");
        if (value != 0) {
          edges.add(i, j, value, input.lineNumber());
        }
      }
    }
    if (input.hasToken() || input.nextLine()) {
      throw input.error(
          "more entries follow than a "
              + header.symmetry()
              + " matrix of order "
              + header.rows()
              + " lists");
    }
  }
}
