package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.Labels;
import dev.thincone.datasets.internal.csv.Titles;
import dev.thincone.datasets.internal.graph.VertexNames;
import dev.thincone.datasets.internal.io.MatrixMarketEntries;
import dev.thincone.datasets.internal.io.MatrixMarketHeader;
import dev.thincone.datasets.internal.io.TextInput;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;

/** Reads vertex weights: a name and a weight to a line, or weights alone in the vertices' order. */
public final class VertexWeightReader {
  /** Titles of the column of vertices, the likeliest first: Gephi has both an Id and a Label. */
  private static final List<String> VERTEX_TITLES =
      List.of("id", "vertex", "node", "name", "label");

  private final TextInput input;
  private final Labels labels;
  private final LineFields fields;
  private final TableSample sample;
  private final double[] weights;

  private VertexWeightReader(TextInput input, Labels labels) throws InputException {
    this.input = input;
    this.labels = labels;
    input.setComments("#%");
    input.hold();
    Dialect dialect = Dialect.find(input);
    sample = TableSample.read(input, dialect);
    input.release();
    fields = new LineFields(input, dialect);
    weights = new double[labels.count()];
  }

  /** The weight of each vertex. */
  public static double[] read(Path file, Labels labels) throws IOException {
    try (TextInput input = TextInput.open(file)) {
      input.requireLine("a weight");
      while (input.startsWith('#') || input.startsWith('%')) {
        if (MatrixMarketHeader.isAt(input)) {
          return readMatrixMarket(input, labels.count());
        }
        input.requireLine("a weight");
      }
      return new VertexWeightReader(input, labels).readRecords();
    }
  }

  /** Reads one row or one column, in the order of the vertices. */
  private static double[] readMatrixMarket(TextInput input, int count) throws InputException {
    MatrixMarketHeader header = MatrixMarketHeader.read(input);
    if (Math.min(header.rows(), header.columns()) != 1
        || Math.max(header.rows(), header.columns()) != count) {
      throw input.error("the weights must be one row or column of " + count + " entries");
    }
    double[] weights = new double[count];
    var given = new BitSet();
    MatrixMarketEntries.read(
        input,
        header,
        (i, j, weight) -> {
          if (!(weight >= 0) || (given.get(i + j) && weights[i + j] != weight)) {
            throw input.error(
                "each vertex needs one weight, which must not be negative or missing");
          }
          given.set(i + j);
          weights[i + j] = weight;
        });
    return weights;
  }

  private double[] readRecords() throws InputException {
    int headings = 0;
    while (headings < Math.min(sample.size() - 1, TableSample.MAX_HEADINGS)
        && isHeading(sample.row(headings))) {
      fields.next();
      headings++;
    }
    List<String> titles = headings > 0 ? sample.row(headings - 1) : List.of();
    int width =
        Math.max(
            sample.width(),
            ColumnTitles.weight(titles) >= 0 && sample.width() > 1 ? titles.size() : 0);
    if (width == 1 || (sample.size() == 1 && width == weights.length && sample.isNumeric(0, 0))) {
      readInOrder(width);
    } else {
      int weight = ColumnTitles.weight(titles);
      int index = width == 3 && !titles.isEmpty() && ColumnTitles.isRowIndex(titles.get(0)) ? 1 : 0;
      int vertex =
          VERTEX_TITLES.stream()
              .mapToInt(titles.stream().map(Titles::plain).toList()::indexOf)
              .filter(column -> column >= 0)
              .findFirst()
              .orElse(weight == index ? index + 1 : index);
      readByName(
          sample.margin() + vertex,
          sample.margin() + (weight >= 0 ? weight : vertex + 1),
          sample.margin() + (weight >= 0 ? width : vertex + 2));
    }
    fields.finish();
    return weights;
  }

  /**
   * A heading names no vertex and ends in a word, or is the ",0" that pandas puts above a series.
   */
  private boolean isHeading(List<String> row) {
    return row.get(0).isEmpty()
        || (row.stream().allMatch(field -> indexOf(field) < 0)
            && VertexNames.isWord(row.get(row.size() - 1)));
  }

  private void readInOrder(int width) throws InputException {
    int count = 0;
    while (fields.next()) {
      fields.requireAtMost(sample.margin() + width);
      for (int field = sample.margin(); field < fields.count(); field++) {
        if (count == weights.length) {
          throw input.error("there are more weights than the graph's " + count + " vertices");
        }
        weights[count++] = weight(field);
      }
    }
    if (count < weights.length) {
      throw input.error(
          "the file ends after "
              + count
              + " weights, but the graph has "
              + weights.length
              + " vertices");
    }
  }

  private void readByName(int vertexColumn, int weightColumn, int width) throws InputException {
    var given = new BitSet();
    input.setComments("");
    while (fields.next()) {
      boolean marked = input.startsWith('#') || input.startsWith('%');
      if (marked && !(fields.has(vertexColumn) && indexOf(fields.text(vertexColumn)) >= 0)) {
        continue;
      }
      fields.require(vertexColumn, "a vertex");
      String name = fields.text(vertexColumn);
      int v = indexOf(name);
      if (v < 0) {
        throw input.error("the graph has no vertex " + TextInput.quoted(name));
      }
      double weight = weight(weightColumn);
      fields.requireAtMost(width);
      if (given.get(v) && weights[v] != weight) {
        throw input.error("vertex " + TextInput.quoted(name) + " already has another weight");
      }
      given.set(v);
      weights[v] = weight;
    }
    if (given.cardinality() < weights.length) {
      throw input.error(
          "the file ends without a weight for vertex "
              + TextInput.quoted(labels.name(given.nextClearBit(0)))
              + "; it gives "
              + given.cardinality()
              + " of "
              + weights.length);
    }
  }

  private double weight(int field) throws InputException {
    double weight = fields.number(field, "the weight");
    if (weight < 0) {
      throw input.error(
          "the weight must not be negative, but is " + TextInput.quoted(fields.text(field)));
    }
    return weight;
  }

  /** An id may be spelled otherwise than in the graph's file, as 7.0 for 7. */
  private int indexOf(String name) {
    int index = labels.indexOf(name);
    BigInteger id = index < 0 ? VertexNames.wholeNumber(name) : null;
    return id == null ? index : labels.indexOf(id.toString());
  }
}
