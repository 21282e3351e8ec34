package dev.thincone.datasets.internal;

import dev.thincone.datasets.Graph;
import dev.thincone.datasets.InputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Reads a graph in whichever text format its first lines show. */
public final class GraphReader {
  /** A title or the columns' names: a line that starts with a word, other than DIMACS's p and e. */
  private static final Pattern TITLE = Pattern.compile("(?![pe]\\s)\"?[^-+.\\d\\s\"]");

  private final TextInput input;
  private final EdgeCollector edges;

  private GraphReader(TextInput input) {
    this.input = input;
    edges = new EdgeCollector(input);
  }

  /** Reads a file. */
  public static Graph read(Path file) throws IOException {
    try (BufferedInputStream bytes = InputFiles.open(file)) {
      if (BinaryDimacsReader.comesNext(bytes)) {
        return BinaryDimacsReader.read(file, bytes);
      }
      return new GraphReader(TextInput.over(file, bytes)).readAnyFormat();
    } catch (InputException named) {
      throw named;
    } catch (IOException e) {
      throw new InputException(file, "cannot be read: " + InputFiles.describe(e));
    }
  }

  private Graph readAnyFormat() throws InputException {
    input.setComments("#c");
    input.requireLine("a graph");
    if (MatrixMarketHeader.isAt(input)) {
      return readMatrixMarket();
    }
    input.setComments("#c%");
    for (int titles = 0;
        input.startsWith('%')
            || (titles++ < CsvInput.MAX_TITLES && TITLE.matcher(input.line()).lookingAt()); ) {
      input.requireLine("a graph");
    }
    if (input.startsWith('p')) {
      return readDimacs();
    }
    if (input.startsWith('e')) {
      throw input.error("an edge comes before the 'p edge' line");
    }
    input.setComments("#%");
    boolean commasPart =
        !input.line().contains(";")
            && !(input.line().contains("\t") && !input.line().contains(",\t"));
    input.setSeparators(commasPart ? ",\"" : ";\"");
    if (!commasPart) {
      edges.allowDecimalCommas();
    }
    return readEdgeList();
  }

  private Graph readMatrixMarket() throws InputException {
    MatrixMarketHeader header = MatrixMarketHeader.read(input);
    if (header.rows() != header.columns() || header.symmetry().startsWith("skew")) {
      throw input.error("a graph's matrix must be square and not skew-symmetric");
    }
    while (input.nextLine()) {
      if (edges.readEdge(1, header.rows()) != header.hasValues()) {
        throw input.error(
            header.hasValues()
                ? "the line ends where the weight should be"
                : "a pattern file has no values");
      }
    }
    header.requireEntries(edges.count(), input);
    return edges.build(header.rows());
  }

  private Graph readDimacs() throws InputException {
    long headerLine = input.lineNumber();
    input.word("p");
    input.word("the problem type");
    int vertices = input.integer("the number of vertices", 1, Limits.ORDER);
    int promised = input.integer("the number of edges", 0, Limits.COUNT);
    input.requireEndOfLine();
    while (input.nextLine()) {
      if (!input.skip('e')) {
        throw input.error(
            "expected an edge 'e i j' or a comment 'c'; vertex weights are not supported");
      }
      edges.readEdge(1, vertices);
    }
    Graph graph = edges.build(vertices);
    // Files that list each edge twice count either the lines or the edges.
    requireCount(edges.count() == promised || graph.edgeCount() == promised, promised, headerLine);
    return graph;
  }

  /** Gset, whose first line is "vertices edges", or the same lines without it. */
  private Graph readEdgeList() throws InputException {
    // A spreadsheet's first record is an edge, even if it could be read as a header.
    if (input.tokensLeft() > 2 || input.line().contains(",") || input.line().contains(";")) {
      readRemainingEdges(edges.readEdge(0, Limits.ORDER), Limits.ORDER);
      return buildWithoutHeader();
    }
    long firstLine = input.lineNumber();
    int first = input.integer("the number of vertices", 0, Limits.ORDER);
    int second = input.integer("the number of edges", 0, Limits.COUNT);
    boolean weighted = false;
    if (input.nextLine()) {
      // With weights, a first line of two numbers can only be a header.
      weighted = edges.readEdge(0, input.tokensLeft() > 2 ? first : Limits.ORDER);
      readRemainingEdges(weighted, weighted ? first : Limits.ORDER);
    }
    boolean couldBeHeader = first > 0 && edges.largestVertex() <= first;
    boolean couldBeEdge = second <= Math.max(first, edges.largestVertex());
    if (weighted || (couldBeHeader && (second >= edges.count() || !couldBeEdge))) {
      Graph graph = edges.build(first);
      requireCount(edges.count() == second || graph.edgeCount() == second, second, firstLine);
      return graph;
    }
    if (second == edges.count() && !couldBeEdge) {
      throw input.error(
          firstLine,
          "the header promises "
              + first
              + " vertices, but vertex "
              + edges.largestVertex()
              + " occurs");
    }
    edges.add(first, second, 1, firstLine);
    return buildWithoutHeader();
  }

  private void readRemainingEdges(boolean weighted, int largestVertex) throws InputException {
    while (input.nextLine()) {
      if (edges.readEdge(0, largestVertex) != weighted) {
        throw input.error(
            weighted
                ? "the line ends where the weight should be"
                : "this edge has a weight, but the first had none");
      }
    }
  }

  private Graph buildWithoutHeader() throws InputException {
    return edges.build(edges.largestVertex() + 1 - edges.base());
  }

  private void requireCount(boolean matches, int promised, long headerLine) throws InputException {
    if (!matches) {
      throw input.error(
          headerLine,
          "the header promises " + promised + " edges, but the file lists " + edges.count());
    }
  }
}
