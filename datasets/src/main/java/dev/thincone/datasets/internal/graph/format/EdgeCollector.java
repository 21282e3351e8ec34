package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.graph.EdgeList;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import dev.thincone.datasets.internal.graph.FormerNumbering;
import dev.thincone.datasets.internal.graph.VertexIds;
import dev.thincone.datasets.internal.graph.Vertices;
import dev.thincone.datasets.internal.io.DoubleList;
import dev.thincone.datasets.internal.io.IntList;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.io.LineIndex;
import dev.thincone.datasets.internal.io.Repeats;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.ArrayList;
import java.util.List;

/** The edges of a text file as they are read, with the line of each, and the reader's notes. */
final class EdgeCollector {
  private final TextInput input;
  private final EdgeWeights use;
  private final IntList from = new IntList();
  private final IntList to = new IntList();
  private final LineIndex lines = new LineIndex();
  private final List<String> notes = new ArrayList<>();

  /** The weights, up to the last that is not 1. */
  private final DoubleList weights = new DoubleList();

  private int loops;
  private int repeats;

  /** The least and the greatest id. */
  record Range(int least, int greatest) {}

  EdgeCollector(TextInput input, EdgeWeights use) {
    this.input = input;
    this.use = use;
  }

  /** Reads two vertices from 1 to n and a weight, if the line has one; tells whether it had. */
  boolean readEdge(int n) throws InputException {
    int i = input.integer("a vertex", 1, n);
    int j = input.integer("the second vertex", 1, n);
    boolean weighted = input.hasToken();
    add(i, j, weighted ? input.number("the weight") : 1, input.lineNumber());
    input.requireEndOfLine();
    return weighted;
  }

  /** Adds an edge between two ids, or two codes of a {@link VertexTable}. */
  void add(int i, int j, double weight, long line) {
    if (weight != 1 && use == EdgeWeights.KEPT) {
      padWeights();
      weights.add(weight);
    }
    from.add(i);
    to.add(j);
    lines.add(line);
  }

  int count() {
    return from.size();
  }

  List<String> notes() {
    return notes;
  }

  /** Lets the table turn the codes into ids, if all its names spell ids. */
  void resolveIds(VertexTable table) {
    if (!table.hasOnlyIds()) {
      table.resolveIds(from.trimmed(), to.trimmed());
    }
  }

  /** The range of the ids; from 1 to 0 if there is none. */
  Range range() {
    int least = count() == 0 ? 1 : Integer.MAX_VALUE;
    int greatest = 0;
    for (int e = 0; e < count(); e++) {
      least = Math.min(least, Math.min(from.get(e), to.get(e)));
      greatest = Math.max(greatest, Math.max(from.get(e), to.get(e)));
    }
    return new Range(least, greatest);
  }

  /** The first line that names this id, or 0 if none does. */
  long lineWith(int id) {
    for (int e = 0; e < count(); e++) {
      if (from.get(e) == id || to.get(e) == id) {
        return lines.lineOf(e);
      }
    }
    return 0;
  }

  /** The graph on a declared number of vertices, which count from 0 if that occurs, else from 1. */
  EdgeList onDeclared(int vertexCount) throws InputException {
    Range range = range();
    int base = Math.min(1, range.least());
    if (range.greatest() - base >= vertexCount) {
      throw input.error(
          lineWith(0),
          "vertex 0 occurs, and so does vertex "
              + range.greatest()
              + ": count the "
              + vertexCount
              + " vertices from 0 or from 1");
    }
    Limits.requireData(vertexCount, count(), input::error);
    int[] is = from.trimmed();
    int[] js = to.trimmed();
    for (int e = 0; e < is.length; e++) {
      is[e] -= base;
      js[e] -= base;
    }
    return simplified(Vertices.numbered(base, vertexCount));
  }

  /**
   * The graph on the vertices that occur.
   *
   * @param first the edge that stood first in the file
   */
  EdgeList onOccurring(VertexTable table, int first) throws InputException {
    resolveIds(table);
    if (!table.hasOnlyIds()) {
      return simplified(Vertices.named(table.number(from.trimmed(), to.trimmed(), first, notes)));
    }
    VertexIds ids = IdRanks.replace(from.trimmed(), to.trimmed(), range().greatest());
    EdgeList graph = simplified(Vertices.named(table.spelled(ids)));
    return graph.with(
        new Vertices(graph.labels(), null, FormerNumbering.find(graph, ids, count())));
  }

  /** Notes how many records were dropped as loops. */
  void noteLoops() {
    noteLoops(loops, notes);
  }

  static void noteLoops(int count, List<String> notes) {
    if (count > 0) {
      notes.add(count == 1 ? "1 loop is dropped" : count + " loops are dropped");
    }
  }

  /** Notes how many records were dropped as repeats. */
  void noteRepeats() {
    if (repeats > 0) {
      notes.add(
          (repeats == 1 ? "1 record repeats" : repeats + " records repeat")
              + " an edge, which counts once");
    }
  }

  /** The graph without loops and repeats; a repeat with another weight is refused. */
  private EdgeList simplified(Vertices vertices) throws InputException {
    boolean weighted = weights.size() > 0;
    if (weighted) {
      padWeights();
    }
    EdgeList raw =
        EdgeList.oriented(
            vertices, from.trimmed(), to.trimmed(), weighted ? weights.trimmed() : null);
    Repeats found = raw.repeats();
    if (found.conflict() >= 0) {
      throw input.error(
          lines.lineOf(found.conflict()),
          "this edge has another weight on line "
              + lines.lineOf(found.original())
              + GraphReader.ONE_WEIGHT);
    }
    EdgeList graph = raw.without(found);
    loops = raw.loopCount();
    repeats = count() - loops - graph.edgeCount();
    return graph;
  }

  private void padWeights() {
    while (weights.size() < from.size()) {
      weights.add(1);
    }
  }
}
