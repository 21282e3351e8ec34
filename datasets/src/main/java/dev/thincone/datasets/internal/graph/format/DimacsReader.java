package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.graph.EdgeList;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import dev.thincone.datasets.internal.graph.GraphFile;
import dev.thincone.datasets.internal.graph.Vertices;
import dev.thincone.datasets.internal.io.DoubleList;
import dev.thincone.datasets.internal.io.IntList;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.io.LineIndex;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.Arrays;
import java.util.BitSet;
import java.util.regex.Pattern;

/** Reads DIMACS text: "p edge vertices edges", edges "e i j", and vertex weights "n v w". */
final class DimacsReader {
  private static final Pattern PROBLEM_LINE =
      Pattern.compile("p\\s+(edges?|col|clq)(\\s.*)?|p\\s+\\S+\\s+\\d\\S*\\s+\\S.*");
  private static final Pattern EDGE_LINE = Pattern.compile("e\\s+\\d+\\s+\\d+");

  private final TextInput input;
  private final EdgeCollector edges;
  private final IntList weighted = new IntList();
  private final DoubleList weights = new DoubleList();
  private final LineIndex weightLines = new LineIndex();

  private DimacsReader(TextInput input, EdgeWeights use) {
    this.input = input;
    edges = new EdgeCollector(input, use);
  }

  /**
   * Looks for the problem line below comments and titles, from the held line on, and stays on it if
   * there is one.
   */
  static boolean findProblemLine(TextInput input) throws InputException {
    input.setComments("#%");
    input.rewind();
    long firstEdge = 0;
    boolean onlyEdges = true;
    for (int others = 0;
        others < TableSample.MAX_HEADINGS
            && input.heldBytes() < Dialect.SAMPLE_BYTES
            && input.nextLine(); ) {
      if (input.startsWith('p') && PROBLEM_LINE.matcher(input.line()).matches()) {
        if (firstEdge == 0) {
          return true;
        }
        onlyEdges = true;
        break;
      }
      if (!input.startsWith('c')) {
        boolean edge = input.startsWith('e') && EDGE_LINE.matcher(input.line()).matches();
        firstEdge = edge && firstEdge == 0 ? input.lineNumber() : firstEdge;
        onlyEdges &= edge;
        others++;
      }
    }
    if (firstEdge > 0 && onlyEdges) {
      throw input.error(firstEdge, "an edge comes before the 'p edge' line");
    }
    return false;
  }

  /** Reads from the problem line on. */
  static GraphFile read(TextInput input, EdgeWeights use) throws InputException {
    input.release();
    input.setComments("#c%");
    return new DimacsReader(input, use).readLines();
  }

  private GraphFile readLines() throws InputException {
    long headerLine = input.lineNumber();
    input.word("p");
    input.word("the problem type");
    int vertices = input.integer("the number of vertices", 1, Limits.ORDER);
    int promised = input.integer("the number of edges", 0, Limits.COUNT);
    input.requireEndOfLine();
    while (input.nextLine()) {
      if (input.skip('e')) {
        edges.readEdge(vertices);
      } else if (input.skip('n') || input.skip('v')) {
        weighted.add(input.integer("a vertex", 1, vertices) - 1);
        weights.add(input.number("the vertex's weight"));
        weightLines.add(input.lineNumber());
        input.requireEndOfLine();
      } else {
        throw input.error("expected an edge 'e i j', a vertex weight 'n v w' or a comment 'c'");
      }
    }
    EdgeList graph = edges.onDeclared(vertices);
    // Files that list each edge twice count either the lines or the edges.
    if (edges.count() != promised && graph.edgeCount() != promised) {
      throw input.error(
          headerLine,
          "the header promises " + promised + " edges, but the file lists " + edges.count());
    }
    edges.noteLoops();
    edges.noteRepeats();
    return new GraphFile(
        weights.size() == 0
            ? graph
            : graph.with(new Vertices(graph.labels(), vertexWeights(vertices), null)),
        edges.notes());
  }

  /** A vertex without an n line has the weight 1, as the format's description says. */
  private double[] vertexWeights(int vertices) throws InputException {
    double[] all = new double[vertices];
    Arrays.fill(all, 1);
    var given = new BitSet();
    for (int k = 0; k < weights.size(); k++) {
      int v = weighted.get(k);
      if (given.get(v) && all[v] != weights.get(k)) {
        throw input.error(
            weightLines.lineOf(k), "vertex " + (v + 1) + " already has another weight");
      }
      given.set(v);
      all[v] = weights.get(k);
    }
    return all;
  }
}
