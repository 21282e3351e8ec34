package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.Graph;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.csv.TableRequest;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import dev.thincone.datasets.internal.graph.GraphFile;
import dev.thincone.datasets.internal.graph.VertexNames;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.io.MatrixMarketHeader;
import dev.thincone.datasets.internal.io.TextInput;
import dev.thincone.datasets.internal.mat.MatFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a graph in whichever format its content shows. */
public final class GraphReader {
  /** Ends the message about an edge with two weights. */
  static final String ONE_WEIGHT = "; give it one, or read the graph as unweighted";

  /** The first lines of formats that are not read, and whose words could pass for names. */
  private static final Map<String, Pattern> OTHER_FORMATS =
      Map.of(
          "XML (GraphML, GEXF)", Pattern.compile("<(\\?xml|graphml|gexf)\\b.*"),
          "GML", Pattern.compile("graph\\s*\\[.*|Creator\\s+\".*"),
          "Pajek", Pattern.compile("(?i)\\*(vertices|network)\\b.*"),
          "DOT", Pattern.compile("(strict\\s+)?(di)?graph\\b[^{]*\\{\\s*"),
          "JSON", Pattern.compile("\\[?\\{\\s*(\".*)?|\\[(\\[.*)?"),
          "ZIP (Excel, NumPy)", Pattern.compile("(?s)PK\\x03\\x04.*"));

  private final TextInput input;
  private final String name;
  private final EdgeWeights use;

  private final Path file;
  private final TableRequest request;

  private GraphReader(TextInput input, Path file, EdgeWeights use, TableRequest request) {
    this.input = input;
    this.file = file;
    this.request = request;
    name = InputFiles.baseName(file);
    this.use = use;
  }

  /** Reads a file, and passes its notes to the request. */
  public static Graph read(Path file, EdgeWeights use, TableRequest request) throws IOException {
    GraphFile read = readFile(file, use, request);
    read.notes().forEach(request.notes());
    return read.graph();
  }

  /** Reads a file whose content alone shows its layout. */
  public static GraphFile read(Path file, EdgeWeights use) throws IOException {
    return readFile(file, use, TableRequest.none());
  }

  private static GraphFile readFile(Path file, EdgeWeights use, TableRequest request)
      throws IOException {
    try (BufferedInputStream bytes = InputFiles.open(file)) {
      if (MatFile.comesNext(file, bytes)) {
        request.requireNoLayout(file, "a MAT file");
        return MatGraphReader.read(file, bytes, use);
      }
      if (BinaryDimacsReader.comesNext(bytes)) {
        request.requireNoLayout(file, "a DIMACS file");
        return new GraphFile(BinaryDimacsReader.read(file, bytes), List.of());
      }
      return new GraphReader(TextInput.over(file, bytes), file, use, request).readText();
    } catch (InputException named) {
      throw named;
    } catch (IOException e) {
      throw new InputException(file, "cannot be read: " + InputFiles.describe(e));
    }
  }

  private GraphFile readText() throws InputException {
    input.requireLine("a graph");
    Preamble preamble = Preamble.read(input);
    if (MatrixMarketHeader.isAt(input)) {
      request.requireNoLayout(file, "Matrix Market");
      input.release();
      return MatrixMarketReader.read(input, use);
    }
    String first = input.line();
    for (Map.Entry<String, Pattern> format : OTHER_FORMATS.entrySet()) {
      if (format.getValue().matcher(first).matches()) {
        throw input.error(
            format.getKey() + " is not supported; save the graph as an edge list or CSV");
      }
    }
    if (request.isGiven()) {
      return readEdgeList(preamble);
    }
    if (preamble.announcesAdjacencyLists() || name.endsWith(".adjlist")) {
      return AdjacencyListReader.read(input);
    }
    if (!VertexNames.startsAsNumber(first) && DimacsReader.findProblemLine(input)) {
      return DimacsReader.read(input, use);
    }
    return MetisReader.mayBeHeader(first) && !preamble.hasHashComments()
        ? readMetisOrEdgeList(preamble)
        : readEdgeList(preamble);
  }

  /** Tries METIS first, since its rules are so strict that hardly any edge list meets them. */
  private GraphFile readMetisOrEdgeList(Preamble preamble) throws InputException {
    boolean namedMetis = name.endsWith(".graph") || name.endsWith(".metis");
    GraphFile metis;
    try {
      metis = MetisReader.read(input, use);
    } catch (InputException asMetis) {
      if (!input.canRewind()) {
        throw asMetis;
      }
      long reached = input.lineNumber();
      try {
        GraphFile list = readEdgeList(preamble);
        return namedMetis
            ? noted(
                list,
                "the file is read as an edge list, since it is not METIS: " + asMetis.reason())
            : list;
      } catch (InputException asList) {
        // The reading that got further is likelier the one that was meant.
        throw namedMetis || reached > input.lineNumber() ? asMetis : asList;
      }
    }
    return namedMetis || !input.canRewind() ? metis : disambiguate(metis, preamble);
  }

  /** A union of cycles in METIS's format is also a valid edge list, mostly of another graph. */
  private GraphFile disambiguate(GraphFile metis, Preamble preamble) {
    GraphFile list;
    try {
      list = readEdgeList(preamble);
    } catch (InputException onlyMetis) {
      return metis;
    }
    if (list.graph().edgeCount() < metis.graph().edgeCount()) {
      return noted(metis, "the file is read as METIS; as an edge list it would repeat edges");
    }
    return metis.graph().edgeCount() == 0
        ? list
        : noted(
            list,
            "the file is read as an edge list, but is also valid METIS; if it is that, name it *.graph");
  }

  private GraphFile readEdgeList(Preamble preamble) throws InputException {
    return new EdgeListReader(input, preamble, use, request).read();
  }

  private static GraphFile noted(GraphFile file, String note) {
    return new GraphFile(
        file.graph(), Stream.concat(Stream.of(note), file.notes().stream()).toList());
  }
}
