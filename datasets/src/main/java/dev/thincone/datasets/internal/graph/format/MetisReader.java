package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.graph.EdgeList;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import dev.thincone.datasets.internal.graph.GraphFile;
import dev.thincone.datasets.internal.graph.VertexIds;
import dev.thincone.datasets.internal.graph.Vertices;
import dev.thincone.datasets.internal.io.DoubleList;
import dev.thincone.datasets.internal.io.IntList;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.io.LineIndex;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads METIS's format: "vertices edges [fmt [ncon]]", and then one line for each vertex with its
 * neighbours, counted from 1. The digits of fmt tell whether a line starts with the vertex's size,
 * whether ncon vertex weights follow, and whether each neighbour comes with the edge's weight.
 *
 * <p>Every edge must be listed at both its ends. That is checked line by line, so a file in another
 * format fails early.
 */
final class MetisReader {
  private static final Pattern HEADER =
      Pattern.compile("[1-9]\\d{0,8}\\s+\\d{1,10}(\\s+[01]{1,3}(\\s+\\d{1,4})?)?");

  private final TextInput input;
  private final EdgeWeights use;
  private final long headerLine;
  private final int vertexCount;
  private final int edgeCount;
  private final boolean hasSizes;
  private final boolean hasEdgeWeights;
  private final int weightsPerVertex;

  /** Each edge once, sorted by its smaller and then its larger end. */
  private final IntList smaller = new IntList();

  private final IntList larger = new IntList();
  private final DoubleList edgeWeights = new DoubleList();
  private final DoubleList vertexWeights = new DoubleList();
  private final LineIndex lines = new LineIndex();

  /** For each vertex read, its first edge that the larger end has not yet listed. */
  private int[] unconfirmed = new int[16];

  /** The current line's neighbours, each in the high half of a word above its place on the line. */
  private long[] neighbours = new long[16];

  private double[] weightsOnLine = new double[16];

  private MetisReader(TextInput input, EdgeWeights use) throws InputException {
    this.input = input;
    this.use = use;
    headerLine = input.lineNumber();
    vertexCount = input.integer("the number of vertices", 1, Limits.ORDER);
    edgeCount = input.integer("the number of edges", 0, Limits.COUNT);
    int format = input.hasToken() ? Integer.parseInt(input.word("fmt"), 2) : 0;
    int constraints = input.hasToken() ? input.integer("ncon", 0, Limits.ORDER) : 0;
    hasSizes = (format & 0b100) != 0;
    hasEdgeWeights = (format & 0b001) != 0;
    weightsPerVertex = (format & 0b010) != 0 ? Math.max(1, constraints) : 0;
  }

  /** Whether this line could start a METIS file. */
  static boolean mayBeHeader(String line) {
    return HEADER.matcher(line).matches();
  }

  /** Reads from the held line on, which must be one that {@link #mayBeHeader}. */
  static GraphFile read(TextInput input, EdgeWeights use) throws InputException {
    input.setComments("%");
    input.rewind();
    input.requireLine("the header");
    return new MetisReader(input, use).readLists();
  }

  private GraphFile readLists() throws InputException {
    int read = 0;
    while (read < vertexCount && input.nextLineOrBlank()) {
      readVertex(read++);
    }
    if (read == vertexCount && input.nextLine()) {
      throw input.error(
          "the METIS header promises " + vertexCount + " vertices, but more lines follow");
    }
    // Editors strip blank lines from the end of a file, and with them the last isolated vertices.
    if (read < vertexCount
        && (weightsPerVertex > 0
            || hasSizes
            || smaller.size() < edgeCount
            || firstUnconfirmed(read) >= 0)) {
      throw input.error(
          "the METIS header promises "
              + vertexCount
              + " vertices, but the file ends after "
              + read);
    }
    int edge = firstUnconfirmed(read);
    if (edge >= 0) {
      throw oneSided(smaller.get(edge), larger.get(edge));
    }
    if (smaller.size() != edgeCount) {
      throw input.error(
          headerLine,
          "the METIS header promises "
              + edgeCount
              + " edges, but the file lists "
              + smaller.size());
    }
    Limits.requireData(vertexCount, edgeCount, cause -> input.error(headerLine, cause));
    var vertices =
        new Vertices(
            VertexIds.from(1, vertexCount),
            weightsPerVertex > 0 ? vertexWeights.trimmed() : null,
            null);
    boolean weighted = hasEdgeWeights && use == EdgeWeights.KEPT;
    return new GraphFile(
        new EdgeList(
            vertices, smaller.trimmed(), larger.trimmed(), weighted ? edgeWeights.trimmed() : null),
        weightsPerVertex > 1
            ? List.of(
                "of the " + weightsPerVertex + " weights of each vertex, only the first is kept")
            : List.of());
  }

  private void readVertex(int v) throws InputException {
    lines.add(input.lineNumber());
    if (hasSizes) {
      input.number("the vertex's size");
    }
    for (int k = 0; k < weightsPerVertex; k++) {
      double weight = input.number("the vertex's weight");
      if (k == 0) {
        vertexWeights.add(weight);
      }
    }
    if (v == unconfirmed.length) {
      unconfirmed = Arrays.copyOf(unconfirmed, 2 * v);
    }
    unconfirmed[v] = smaller.size();
    int degree = readNeighbours();
    for (int k = 0; k < degree; k++) {
      int w = (int) (neighbours[k] >>> Integer.SIZE);
      double weight = weightsOnLine[(int) neighbours[k]];
      if (w == v || (k > 0 && w == neighbours[k - 1] >>> Integer.SIZE)) {
        throw input.error(
            "vertex "
                + (v + 1)
                + " lists "
                + (w == v ? "itself" : (w + 1) + " twice")
                + ", which METIS does not allow");
      }
      if (w < v) {
        confirm(w, v, weight);
      } else {
        smaller.add(v);
        larger.add(w);
        if (hasEdgeWeights) {
          edgeWeights.add(weight);
        }
      }
    }
  }

  /** Reads and sorts the rest of the line; returns the number of neighbours. */
  private int readNeighbours() throws InputException {
    int degree = 0;
    for (; input.hasToken(); degree++) {
      if (degree == neighbours.length) {
        neighbours = Arrays.copyOf(neighbours, 2 * degree);
        weightsOnLine = Arrays.copyOf(weightsOnLine, 2 * degree);
      }
      long neighbour = input.integer("a neighbour", 1, vertexCount) - 1L;
      neighbours[degree] = (neighbour << Integer.SIZE) | degree;
      weightsOnLine[degree] = hasEdgeWeights ? input.number("the edge's weight") : 1;
    }
    Arrays.sort(neighbours, 0, degree);
    return degree;
  }

  /** Lines come in order, so v must be the first of the earlier vertex's neighbours not yet met. */
  private void confirm(int earlier, int v, double weight) throws InputException {
    int edge = unconfirmed[earlier]++;
    if (!startsAt(edge, earlier) || larger.get(edge) > v) {
      throw oneSided(v, earlier);
    }
    if (larger.get(edge) < v) {
      throw oneSided(earlier, larger.get(edge));
    }
    if (hasEdgeWeights && use == EdgeWeights.KEPT && edgeWeights.get(edge) != weight) {
      throw input.error(
          "the edge to vertex "
              + (earlier + 1)
              + " has another weight on line "
              + lines.lineOf(earlier));
    }
  }

  /** An edge of the vertices read so far that only its smaller end lists, or −1. */
  private int firstUnconfirmed(int read) {
    for (int v = 0; v < read; v++) {
      if (startsAt(unconfirmed[v], v)) {
        return unconfirmed[v];
      }
    }
    return -1;
  }

  private boolean startsAt(int edge, int v) {
    return edge < smaller.size() && smaller.get(edge) == v;
  }

  private InputException oneSided(int v, int w) {
    return input.error(
        lines.lineOf(v),
        "vertex "
            + (v + 1)
            + " lists "
            + (w + 1)
            + ", but "
            + (w + 1)
            + " does not list "
            + (v + 1)
            + ", as METIS requires");
  }
}
