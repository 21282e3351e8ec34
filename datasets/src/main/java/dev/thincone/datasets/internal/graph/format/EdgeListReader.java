package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.TableReader;
import dev.thincone.datasets.internal.csv.ColumnChoice;
import dev.thincone.datasets.internal.csv.Decimals;
import dev.thincone.datasets.internal.csv.TableRequest;
import dev.thincone.datasets.internal.graph.EdgeList;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import dev.thincone.datasets.internal.graph.GraphFile;
import dev.thincone.datasets.internal.graph.VertexNames;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.io.TextInput;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads one edge to a line: Gset, SNAP, NetworkX, Gephi and other tables. */
final class EdgeListReader {
  /** The weight in a Python dictionary, perhaps as NumPy prints it: np.float64(2.0). */
  private static final Pattern WEIGHT_ENTRY =
      Pattern.compile("[{,]\\s*u?['\"]weight['\"]\\s*:\\s*(?:np\\.\\w+\\()?['\"]?([^,})'\"]*)");

  private final TextInput input;
  private final Preamble preamble;
  private final EdgeCollector edges;
  private final VertexTable table;
  private final Dialect dialect;
  private final LineFields fields;
  private final TableSample sample;
  private final EdgeColumns columns;

  /** Whether a record may start with # or %, as one that names a hashtag does. */
  private final boolean marksStartNames;

  private final EdgeWeights use;
  private final boolean mayHaveNumberedHeader;
  private int skippedComments;
  private boolean hasCounts;
  private boolean usesWeights;

  /** Prepares to read from the held line on. */
  EdgeListReader(TextInput input, Preamble preamble, EdgeWeights use, TableRequest request)
      throws InputException {
    this.input = input;
    this.preamble = preamble;
    this.use = use;
    edges = new EdgeCollector(input, use);
    table = new VertexTable(input);
    input.setComments("#%");
    dialect = Dialect.find(input);
    sample = TableSample.read(input, dialect);
    columns =
        request.isGiven()
            ? RequestedEdgeColumns.find(sample, dialect, request, edges.notes(), input)
            : EdgeColumns.find(sample, dialect, edges.notes());
    if (!columns.titled() && sample.isAdjacencyMatrix(columns.headings())) {
      throw input.error(
          sample.lines().get(0),
          "the table seems to be an adjacency matrix; save that as Matrix Market, or if it lists edges, name their ends with --columns");
    }
    mayHaveNumberedHeader =
        request.header() == TableReader.Header.DETECT
            && columns.headings() == 0
            && dialect.delimiter() != ' '
            && EdgeColumns.isNumbered(sample.row(0));
    fields = new LineFields(input, dialect);
    marksStartNames =
        columns.headings() > 0 && !dialect.blanksPart() && !sample.isNumeric(0, columns.headings());
  }

  GraphFile read() throws InputException {
    for (int row = 0; row < columns.headings(); row++) {
      fields.next();
    }
    input.setComments("");
    if (!nextRecord()) {
      throw input.error("the file ends where an edge should be");
    }
    EdgeList graph = mayStateCounts() ? readAfterTwoNumbers() : readWithoutCounts();
    fields.finish();
    if (!hasCounts) {
      summarise();
    }
    edges.noteLoops();
    edges.noteRepeats();
    if (skippedComments > 0) {
      edges
          .notes()
          .add("lines among the edges that start with # or % are skipped: " + skippedComments);
    }
    preamble.compare(graph, edges.count(), edges.notes());
    return new GraphFile(graph, edges.notes());
  }

  /**
   * Notes which columns were used. Gset's layout is fixed, so a file with its counts needs no such
   * note.
   */
  private void summarise() {
    ColumnChoice names = columns.names(sample);
    int margin = sample.margin();
    List<Integer> used =
        new ArrayList<>(List.of(columns.source() - margin, columns.target() - margin));
    String roles = "edges between " + names.describe(used);
    if (usesWeights && use == EdgeWeights.KEPT) {
      used.add(columns.weight() - margin);
      roles += ", weights in column " + names.name(columns.weight() - margin);
    }
    edges.notes().add(0, names.summary(edges.count(), roles, used));
    if (mayHaveNumberedHeader) {
      edges
          .notes()
          .add(
              "line "
                  + sample.lines().get(0)
                  + " is read as an edge from 0 to 1; if it is the header that pandas gives unnamed columns, add --header");
    }
  }

  private EdgeList readWithoutCounts() throws InputException {
    readEdges(-1);
    EdgeList graph = edges.onOccurring(table, 0);
    if (columns.headings() == 0 && !columns.titled() && startsWithLoneWords(graph)) {
      edges
          .notes()
          .add(
              "line "
                  + sample.lines().get(0)
                  + " is read as an edge, although its names occur nowhere else;"
                  + " if it is a header, add --header or call the columns source and target");
    }
    return graph;
  }

  private boolean startsWithLoneWords(EdgeList graph) {
    return graph.edgeCount() > 1
        && VertexNames.isWord(sample.cell(0, 0))
        && VertexNames.isWord(sample.cell(0, 1))
        && IntStream.range(1, graph.edgeCount()).allMatch(e -> graph.from(e) > 1);
  }

  /**
   * Whether the first record may be Gset's "vertices edges". In a spreadsheet it is always an edge.
   */
  private boolean mayStateCounts() {
    return !columns.titled()
        && !preamble.isSnap()
        && fields.count() == 2
        && input.columns().chars().noneMatch(c -> c == ',' || c == ';' || c == '|')
        && isCount(fields.text(0), Limits.ORDER)
        && isCount(fields.text(1), Limits.COUNT - 1);
  }

  private static boolean isCount(String text, int limit) {
    BigInteger value = VertexNames.wholeNumber(text);
    return value != null && value.signum() >= 0 && value.compareTo(BigInteger.valueOf(limit)) <= 0;
  }

  /** The first line holds two numbers, which are Gset's counts or else an edge. */
  private EdgeList readAfterTwoNumbers() throws InputException {
    var start =
        new FirstLine(
            input.lineNumber(),
            fields.integer(0, "the number of vertices", 0, Limits.ORDER),
            fields.integer(1, "the number of edges", 0, Limits.COUNT),
            fields.text(0),
            fields.text(1));
    boolean more = nextRecord();
    if (more && hasWeight()) {
      // Above records with weights, two numbers can only be the counts.
      readEdges(start.vertices());
      return declared(start);
    }
    if (more) {
      readEdges(-1);
    }
    edges.resolveIds(table);
    if (table.hasOnlyIds() && statesCounts(start)) {
      return declared(start);
    }
    if (start.edges() == edges.count() && start.vertices() == table.nameCount() && more) {
      edges.notes().add(start.asCounts());
      return edges.onOccurring(table, 0);
    }
    edges.add(code(start.firstText(), start), code(start.secondText(), start), 1, start.line());
    return edges.onOccurring(table, edges.count() - 1);
  }

  private int code(String number, FirstLine start) throws InputException {
    int id = VertexTable.plainId(number.getBytes(StandardCharsets.ISO_8859_1), 0, number.length());
    return id >= 0 ? id : table.intern(number, false, start.line());
  }

  /** Two numbers that may be Gset's counts, and how they are spelled. */
  private record FirstLine(
      long line, int vertices, int edges, String firstText, String secondText) {
    String asCounts() {
      return "line " + line + " is read as the numbers of vertices and edges, not as an edge";
    }
  }

  /** Whether the first line states the counts of the unweighted edges that followed it. */
  private boolean statesCounts(FirstLine start) throws InputException {
    EdgeCollector.Range ids = edges.range();
    boolean fits = start.vertices() > 0 && ids.greatest() <= start.vertices();
    boolean couldBeEdge = start.edges() <= Math.max(start.vertices(), ids.greatest());
    if (!fits && start.edges() == edges.count() && !couldBeEdge) {
      throw input.error(
          start.line(),
          "the header promises "
              + start.vertices()
              + " vertices, but vertex "
              + ids.greatest()
              + " occurs");
    }
    // A Gset file that was cut short still starts at its first vertices.
    boolean joinsSparseIds =
        start.edges() != edges.count()
            && ids.least() > 2
            && edges.lineWith(start.vertices()) + edges.lineWith(start.edges()) > 0;
    boolean counts = fits && !joinsSparseIds && (start.edges() >= edges.count() || !couldBeEdge);
    if (counts && couldBeEdge && start.vertices() != start.edges() && edges.count() > 0) {
      edges.notes().add(start.asCounts());
    }
    return counts;
  }

  private EdgeList declared(FirstLine start) throws InputException {
    hasCounts = true;
    EdgeList graph = edges.onDeclared(start.vertices());
    if (edges.count() != start.edges() && graph.edgeCount() != start.edges()) {
      throw input.error(
          start.line(),
          "the header promises "
              + start.edges()
              + " edges, but the file lists "
              + edges.count()
              + (sample.width() == 2 && start.edges() <= start.vertices()
                  ? "; if this line is an edge, put a line 'source target' above it"
                  : ""));
    }
    return graph;
  }

  /**
   * Reads the current record and all that follow.
   *
   * @param largestId that of a declared vertex, or −1 if the vertices may have any names
   */
  private void readEdges(int largestId) throws InputException {
    boolean weighted =
        hasWeight()
            || (columns.titled()
                && columns.weight() >= 0
                && sample.isNumeric(columns.weight() - sample.margin(), columns.headings()));
    do {
      int i = vertex(columns.source(), "a vertex", largestId);
      int j = vertex(columns.target(), "the second vertex", largestId);
      usesWeights |= fields.has(columns.weight());
      edges.add(i, j, weight(weighted), input.lineNumber());
      fields.requireAtMost(columns.width());
    } while (nextRecord());
  }

  private int vertex(int column, String expected, int largestId) throws InputException {
    return largestId < 0
        ? fields.vertex(column, expected, table)
        : fields.integer(column, expected, 0, largestId);
  }

  private boolean hasWeight() {
    return fields.has(columns.weight()) && !fields.startsWith(columns.weight(), '{');
  }

  private double weight(boolean weighted) throws InputException {
    if (weighted) {
      return fields.number(columns.weight(), "the weight");
    }
    if (!fields.has(columns.weight())) {
      return 1;
    }
    if (hasWeight()) {
      throw input.error(
          "this edge has a third field, "
              + TextInput.quoted(fields.text(columns.weight()))
              + ", but the first had no weight");
    }
    return weightIn(fields.raw(columns.weight()));
  }

  /** NetworkX writes an edge's attributes as a dictionary, and takes 1 for a missing weight. */
  private double weightIn(String attributes) throws InputException {
    if (attributes.equals("{}")) {
      return 1;
    }
    if (!attributes.endsWith("}")) {
      throw input.error(
          "the edge's attributes " + TextInput.quoted(attributes) + " lack their closing brace");
    }
    Matcher entry = WEIGHT_ENTRY.matcher(attributes);
    return entry.find()
        ? new Decimals(input::error).parse(entry.group(1).strip(), "the weight")
        : 1;
  }

  private boolean nextRecord() throws InputException {
    while (fields.next()) {
      boolean marked = input.startsWith('#') || input.startsWith('%');
      if (!marked || isRecordDespiteMark()) {
        return true;
      }
      skippedComments++;
    }
    return false;
  }

  /** A missing value such as #N/A counts as a record, so that it is refused and not skipped. */
  private boolean isRecordDespiteMark() {
    String first = fields.text(0);
    return fields.count() > 1
        && (VertexNames.isMissing(first)
            || (marksStartNames && first.length() > 1 && first.charAt(1) != ' '));
  }
}
