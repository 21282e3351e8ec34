package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.graph.VertexNames;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The first rows of a table, from which its layout is told.
 *
 * @param rows their fields, without the empty columns that all of them start with
 * @param lines the line of each row
 * @param quotedFirst the rows whose first field is in quotes
 * @param margin the number of those empty columns
 */
record TableSample(List<List<String>> rows, List<Long> lines, BitSet quotedFirst, int margin) {
  /** The most lines of text, the header included, that may stand above a table. */
  static final int MAX_HEADINGS = 6;

  /** Reads from the held line on, and rewinds. */
  static TableSample read(TextInput input, Dialect dialect) throws InputException {
    var fields = new LineFields(input, dialect);
    List<List<String>> rows = new ArrayList<>();
    List<Long> lines = new ArrayList<>();
    var quotedFirst = new BitSet();
    int margin = Integer.MAX_VALUE;
    input.rewind();
    while (rows.size() < Dialect.SAMPLE_LINES
        && input.heldBytes() < Dialect.SAMPLE_BYTES
        && fields.next()) {
      quotedFirst.set(rows.size(), fields.isQuoted(0));
      rows.add(fields.texts());
      lines.add(input.lineNumber());
      margin =
          Math.min(
              margin,
              IntStream.range(0, fields.count()).filter(fields::has).findFirst().orElseThrow());
    }
    if (rows.isEmpty()) {
      throw input.error("the file ends where a record should be");
    }
    input.rewind();
    int empty = margin;
    rows.replaceAll(row -> row.subList(empty, row.size()));
    return new TableSample(rows, lines, quotedFirst, margin);
  }

  int size() {
    return rows.size();
  }

  List<String> row(int row) {
    return rows.get(row);
  }

  /** A field, which is empty if the row ends before it. */
  String cell(int row, int column) {
    return column < rows.get(row).size() ? rows.get(row).get(column) : "";
  }

  /** The usual number of fields in the later half of the rows, which holds no title. */
  int width() {
    int[] widths = rows.stream().skip(size() / 2).mapToInt(List::size).sorted().toArray();
    return widths[widths.length / 2];
  }

  /**
   * Whether the rows from this one on start a symmetric matrix of order 3 or more with a zero
   * diagonal, beside any labels.
   */
  boolean isAdjacencyMatrix(int from) {
    int count = size() - from;
    int labels =
        width() == count + 1 || (count > 0 && !VertexNames.isNumber(cell(from, 0))) ? 1 : 0;
    int order = width() - labels;
    boolean square = count == order || (size() == Dialect.SAMPLE_LINES && count < order);
    return square
        && order > 2
        && (labels == 0 || from > 0)
        && IntStream.range(0, count)
            .allMatch(
                i ->
                    cell(from + i, labels + i).matches("0(\\.0*)?")
                        && IntStream.range(0, i)
                            .allMatch(
                                j ->
                                    cell(from + i, labels + j).equals(cell(from + j, labels + i))));
  }

  /** Whether no field of a column repeats, from this row on. */
  boolean isDistinct(int column, int from) {
    return IntStream.range(from, size()).mapToObj(row -> cell(row, column)).distinct().count()
        == size() - from;
  }

  /** Whether most fields of a column, from this row on, are numbers. */
  boolean isNumeric(int column, int from) {
    return 2
            * IntStream.range(from, size())
                .filter(row -> VertexNames.isNumber(cell(row, column)))
                .count()
        > size() - from;
  }
}
