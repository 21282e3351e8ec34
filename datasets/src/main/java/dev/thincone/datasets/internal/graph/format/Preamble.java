package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.Graph;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.MatrixMarketHeader;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The comments above the first record of a text file, which may tell who wrote it. */
final class Preamble {
  private static final Pattern SNAP_COUNTS =
      Pattern.compile("#\\s*Nodes:\\s*(\\d{1,18})\\s+Edges:\\s*(\\d{1,18})\\s*");
  private static final Pattern SNAP_COLUMNS = Pattern.compile("#\\s*FromNodeId\\s+ToNodeId.*");

  /** The time stamp that NetworkX writes above adjacency lists, and above no edge list. */
  private static final Pattern NETWORKX_STAMP = Pattern.compile("# GMT \\w{3} \\w{3} .*\\d{4}");

  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]+[!?])[,;\t]");

  private long nodes = -1;
  private long edges = -1;
  private boolean snap;
  private boolean adjacencyLists;
  private boolean hashComments;

  private Preamble() {}

  /**
   * Reads from the current line to the first that is no comment or is Matrix Market's banner, which
   * it holds.
   */
  static Preamble read(TextInput input) throws InputException {
    var preamble = new Preamble();
    while ((input.startsWith('%') && !MatrixMarketHeader.isAt(input))
        || (input.startsWith('#') && !startsWithMissingValue(input))) {
      preamble.examine(input.line());
      input.requireLine("a graph");
    }
    input.hold();
    return preamble;
  }

  private static boolean startsWithMissingValue(TextInput input) {
    return SPREADSHEET_ERROR.matcher(input.line()).lookingAt();
  }

  private void examine(String comment) {
    Matcher counts = SNAP_COUNTS.matcher(comment);
    if (counts.matches()) {
      nodes = Long.parseLong(counts.group(1));
      edges = Long.parseLong(counts.group(2));
    }
    snap |= SNAP_COLUMNS.matcher(comment).matches();
    adjacencyLists |= NETWORKX_STAMP.matcher(comment).matches();
    hashComments |= comment.startsWith("#");
  }

  /** Whether a comment names SNAP's columns, so that every record is an edge. */
  boolean isSnap() {
    return snap;
  }

  /** Whether NetworkX wrote the file as adjacency lists. */
  boolean announcesAdjacencyLists() {
    return adjacencyLists;
  }

  /** Whether a comment starts with #, which METIS does not allow. */
  boolean hasHashComments() {
    return hashComments;
  }

  /**
   * Notes if SNAP's counts are not met. They are only a comment, and some published ones are wrong.
   */
  void compare(Graph graph, int records, List<String> notes) {
    if (nodes >= 0
        && (nodes != graph.vertexCount() || (edges != records && edges != graph.edgeCount()))) {
      notes.add(
          "a comment states "
              + nodes
              + " nodes and "
              + edges
              + " edges, but the file lists "
              + graph.vertexCount()
              + " and "
              + records);
    }
  }
}
