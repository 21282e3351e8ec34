package dev.thincone.datasets.internal;

import dev.thincone.datasets.Graph;
import dev.thincone.datasets.InputException;
import org.jspecify.annotations.Nullable;

/** The edges of a file as they are read, with the line of each. */
final class EdgeCollector {
  private final TextInput input;
  private final IntList from = new IntList();
  private final IntList to = new IntList();
  private final LineIndex lines = new LineIndex();

  /** The weights, up to the last that is not 1. */
  private final DoubleList weights = new DoubleList();

  private @Nullable Decimals decimals;
  private int largestVertex;
  private long firstLineWithZero;

  EdgeCollector(TextInput input) {
    this.input = input;
  }

  /** Reads two vertices in [min, max] and a weight, if the line has one; tells whether it had. */
  boolean readEdge(int min, int max) throws InputException {
    int i = input.integer("a vertex", min, max);
    int j = input.integer("the second vertex", min, max);
    boolean weighted = input.hasToken();
    add(i, j, weighted ? weight() : 1, input.lineNumber());
    input.requireEndOfLine();
    return weighted;
  }

  private double weight() throws InputException {
    return decimals != null && input.tokenHas(',')
        ? decimals.parse(input.word("the weight"), "the weight")
        : input.number("the weight");
  }

  void add(int i, int j, double weight, long line) {
    if (weight != 1) {
      padWeights();
      weights.add(weight);
    }
    from.add(i);
    to.add(j);
    lines.add(line);
    largestVertex = Math.max(largestVertex, Math.max(i, j));
    if (firstLineWithZero == 0 && Math.min(i, j) == 0) {
      firstLineWithZero = line;
    }
  }

  /** From now on, a comma in a weight marks its decimals. */
  void allowDecimalCommas() {
    decimals = new Decimals(input::error);
  }

  int count() {
    return from.size();
  }

  int largestVertex() {
    return largestVertex;
  }

  /** The number of the first vertex: 0 if that occurs, else 1. */
  int base() {
    return firstLineWithZero == 0 ? 1 : 0;
  }

  /** The graph without loops and repeats; a repeat with another weight is refused. */
  Graph build(int vertexCount) throws InputException {
    if (decimals != null) {
      decimals.finish();
    }
    if (largestVertex - base() >= vertexCount) {
      throw input.error(
          firstLineWithZero,
          "vertex 0 occurs, and so does vertex "
              + largestVertex
              + ": count the "
              + vertexCount
              + " vertices from 0 or from 1");
    }
    Limits.requireData(vertexCount, count(), input::error);
    int[] is = from.trimmed();
    int[] js = to.trimmed();
    for (int e = 0; e < is.length; e++) {
      is[e] -= base();
      js[e] -= base();
    }
    boolean weighted = weights.size() > 0;
    if (weighted) {
      padWeights();
    }
    EdgeList raw = EdgeList.oriented(vertexCount, is, js, weighted ? weights.trimmed() : null);
    Repeats repeats = raw.repeats();
    if (repeats.conflict() >= 0) {
      throw input.error(
          lines.lineOf(repeats.conflict()),
          "this edge has another weight on line " + lines.lineOf(repeats.original()));
    }
    return raw.without(repeats);
  }

  private void padWeights() {
    while (weights.size() < from.size()) {
      weights.add(1);
    }
  }
}
