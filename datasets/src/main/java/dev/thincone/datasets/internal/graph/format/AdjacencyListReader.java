package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.graph.EdgeList;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import dev.thincone.datasets.internal.graph.GraphFile;
import dev.thincone.datasets.internal.io.TextInput;

/** Reads NetworkX's adjacency lists: on each line a vertex, and then some of its neighbours. */
final class AdjacencyListReader {
  private AdjacencyListReader() {}

  /** Reads from the held line on. */
  static GraphFile read(TextInput input) throws InputException {
    var edges = new EdgeCollector(input, EdgeWeights.IGNORED);
    var table = new VertexTable(input);
    var fields = new LineFields(input, Dialect.BLANKS);
    int loops = 0;
    input.setComments("#");
    input.rewind();
    input.release();
    while (fields.next()) {
      int vertex = fields.vertex(0, "a vertex", table);
      // A loop, which is dropped later, makes the vertex occur even if it has no neighbour.
      edges.add(vertex, vertex, 1, input.lineNumber());
      for (int field = 1; field < fields.count(); field++) {
        if (fields.startsWith(field, '{')) {
          throw input.error(
              "adjacency lists with attributes are not supported; save the graph with write_edgelist");
        }
        int neighbour = fields.vertex(field, "a neighbour", table);
        loops += neighbour == vertex ? 1 : 0;
        edges.add(vertex, neighbour, 1, input.lineNumber());
      }
    }
    if (edges.count() == 0) {
      throw input.error("the file ends where a vertex should be");
    }
    EdgeList graph = edges.onOccurring(table, 0);
    EdgeCollector.noteLoops(loops, edges.notes());
    edges.noteRepeats();
    return new GraphFile(graph, edges.notes());
  }
}
