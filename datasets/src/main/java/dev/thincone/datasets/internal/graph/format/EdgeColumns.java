package dev.thincone.datasets.internal.graph.format;

import dev.thincone.datasets.internal.csv.ColumnChoice;
import dev.thincone.datasets.internal.csv.Titles;
import dev.thincone.datasets.internal.graph.VertexNames;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a table of edges keeps what. Columns count from zero.
 *
 * @param headings the number of rows above the first edge: titles and the header
 * @param weight the column of the weights, if the records have them; −1 if there is none
 * @param width the most fields that a record may have
 * @param titled whether the header or the user names the ends, so that no line of counts can follow
 * @param titles the header, without the margin; empty if there is none
 */
record EdgeColumns(
    int headings,
    int source,
    int target,
    int weight,
    int width,
    boolean titled,
    List<String> titles) {
  /** Tells the layout from the first rows, and notes every row and column that it leaves out. */
  static EdgeColumns find(TableSample sample, Dialect dialect, List<String> notes) {
    int header = titledHeader(sample, dialect);
    int headings = header >= 0 ? header + 1 : untitledHeadings(sample);
    if (header >= 0) {
      noteHeadings(sample, headings, header, notes);
      return titled(sample, header, notes);
    }
    EdgeColumns columns = untitled(sample, dialect, headings);
    noteHeadings(sample, headings, columns.titles().isEmpty() ? -1 : headings - 1, notes);
    return columns;
  }

  /** Notes the rows above the first edge, other than the header. */
  static void noteHeadings(TableSample sample, int headings, int header, List<String> notes) {
    for (int row = 0; row < headings; row++) {
      if (row != header && !sample.cell(row, 0).equals("c")) {
        notes.add(
            "line "
                + sample.lines().get(row)
                + " is skipped as a heading: "
                + TextInput.quoted(String.join(" ", sample.row(row)).strip()));
      }
    }
  }

  /**
   * The layout when no header names a source and a target: the ends come first, and then the
   * weight.
   */
  static EdgeColumns untitled(TableSample sample, Dialect dialect, int headings) {
    int margin = sample.margin();
    int first = headings > 0 && hasRowIndex(sample, headings - 1) ? 1 : 0;
    List<String> titles = headings > 0 ? sample.row(headings - 1) : List.of();
    // Where blanks part fields, a heading may be a sentence whose words are no titles.
    if (dialect.delimiter() == ' '
        || titles.size() != sample.width()
        || titles.size() < first + 2) {
      first += margin;
      return new EdgeColumns(headings, first, first + 1, first + 2, first + 3, false, List.of());
    }
    List<Integer> rest = new ArrayList<>(IntStream.range(first, titles.size()).boxed().toList());
    int weight = rest.size() > 2 ? ColumnTitles.weight(titles) : -1;
    rest.remove(Integer.valueOf(weight));
    if (rest.size() > 2
        && Titles.KEY.matches(titles.get(rest.get(0)))
        && sample.isDistinct(rest.get(0), headings)) {
      rest.remove(0);
    }
    if (weight < 0) {
      weight =
          rest.stream()
              .skip(2)
              .filter(k -> sample.isNumeric(k, headings) || ColumnTitles.mayBeWeight(titles.get(k)))
              .filter(
                  k -> !Titles.TIME.matches(titles.get(k)) && !Titles.KEY.matches(titles.get(k)))
              .findFirst()
              .orElse(-1);
    }
    // A further column of unknown meaning may be one of the ends, so a record that fills it is
    // refused.
    int taken = weight;
    int width =
        rest.stream()
            .skip(2)
            .filter(k -> k != taken && ColumnTitles.mayBeWeight(titles.get(k)))
            .findFirst()
            .orElse(titles.size());
    return new EdgeColumns(
        headings,
        margin + rest.get(0),
        margin + rest.get(1),
        weight < 0 ? -1 : margin + weight,
        margin + width,
        false,
        titles);
  }

  /** The columns as a note names them. */
  ColumnChoice names(TableSample sample) {
    return new ColumnChoice(
        titles, titles.isEmpty() ? sample.width() : titles.size(), sample.margin());
  }

  /** Whether a row is 0, 1 or 0, 1, 2, which pandas writes above unnamed columns. */
  static boolean isNumbered(List<String> row) {
    return row.equals(List.of("0", "1")) || row.equals(List.of("0", "1", "2"));
  }

  /** The row that names a source and a target, below nothing but text; else −1. */
  private static int titledHeader(TableSample sample, Dialect dialect) {
    for (int row = 0; row < Math.min(sample.size(), TableSample.MAX_HEADINGS); row++) {
      if (ColumnTitles.source(sample.row(row)) >= 0 && ColumnTitles.target(sample.row(row)) >= 0) {
        // Where blanks part fields, the words of "From Node  To Node" do not match the columns.
        return dialect.blanksPart() && sample.row(row).size() > sample.width() ? -1 : row;
      }
      if (sample.row(row).size() == sample.width() && recurs(sample, row)) {
        return -1;
      }
    }
    return -1;
  }

  private static EdgeColumns titled(TableSample sample, int header, List<String> notes) {
    List<String> titles = new ArrayList<>(sample.row(header));
    if (sample.width() > titles.size()) {
      // R's write.table quotes the rows' numbers and gives them no title; any other untitled column
      // is the weight.
      boolean rowNames = sample.quotedFirst().get(header + 1) && countsRows(sample, header + 1);
      titles.add(rowNames ? 0 : titles.size(), rowNames ? "" : "weight");
      if (!rowNames) {
        notes.add("the column without a title is read as the edges' weights");
      }
    }
    int source = ColumnTitles.source(titles);
    int target = ColumnTitles.target(titles);
    int[] others =
        IntStream.range(0, titles.size())
            .filter(k -> k != source && k != target && ColumnTitles.mayBeWeight(titles.get(k)))
            .filter(k -> sample.isNumeric(k, header + 1))
            .toArray();
    int weight = ColumnTitles.weight(titles);
    if (weight < 0 && others.length == 1) {
      weight = others[0];
      notes.add(
          "the column " + TextInput.quoted(titles.get(weight)) + " is read as the edges' weights");
    } else if (weight < 0 && titles.size() > (ColumnTitles.isRowIndex(titles.get(0)) ? 3 : 2)) {
      notes.add("no column is called weight, so every edge has the weight 1");
    }
    int margin = sample.margin();
    return new EdgeColumns(
        header + 1,
        margin + source,
        margin + target,
        weight < 0 ? -1 : margin + weight,
        margin + titles.size(),
        true,
        titles);
  }

  /** The number of rows above the first edge, if no header names a source and a target. */
  private static int untitledHeadings(TableSample sample) {
    if (sample.size() > 1
        && isNumbered(sample.row(0))
        && IntStream.range(1, sample.size())
            .allMatch(row -> VertexNames.isWord(sample.cell(row, 0)))) {
      return 1;
    }
    int comments = 0;
    while (comments < sample.size() && sample.cell(comments, 0).equals("c")) {
      comments++;
    }
    int words = 0;
    int limit = Math.min(sample.size() - 1, comments + TableSample.MAX_HEADINGS);
    while (words < limit && isText(sample, words)) {
      words++;
    }
    if (words > 0 && sample.isNumeric(0, words) && sample.isNumeric(1, words)) {
      return words;
    }
    for (int row = 0; row < Math.min(limit, TableSample.MAX_HEADINGS); row++) {
      if (isHeaderOfNames(sample, row)) {
        return row + 1;
      }
      if (!isText(sample, row)) {
        break;
      }
    }
    return (int) IntStream.range(0, words).takeWhile(row -> sample.row(row).size() == 1).count();
  }

  /** Whether a row starts with a word, and does not look like the edges below it. */
  private static boolean isText(TableSample sample, int row) {
    if (hasRowIndex(sample, row)) {
      return true;
    }
    return VertexNames.isWord(sample.cell(row, 0))
        && (sample.row(row).size() != sample.width()
            || (VertexNames.isWord(sample.cell(row, 1)) && !recurs(sample, row))
            || isNumberedTitle(sample, row));
  }

  /** Whether a row such as "Edges 2024" stands above numbers alone, among which its own is not. */
  private static boolean isNumberedTitle(TableSample sample, int row) {
    return !sample.quotedFirst().get(row)
        && !VertexNames.isWord(sample.cell(row, 1))
        && !recurs(sample, row)
        && IntStream.range(row + 1, sample.size())
            .dropWhile(k -> k < TableSample.MAX_HEADINGS && isText(sample, k))
            .allMatch(
                k ->
                    VertexNames.isNumber(sample.cell(k, 0))
                        && VertexNames.isNumber(sample.cell(k, 1)));
  }

  /** Whether a row above named vertices is a header, although its titles are not the usual ones. */
  private static boolean isHeaderOfNames(TableSample sample, int row) {
    if (sample.row(row).size() != sample.width() || !isText(sample, row)) {
      return false;
    }
    String stem = ColumnTitles.stem(sample.cell(row, 0), sample.cell(row, 1));
    return hasRowIndex(sample, row)
        || (VertexNames.isWord(sample.cell(row, 2)) && sample.isNumeric(2, row + 1))
        || (!stem.isEmpty()
            && IntStream.range(row + 1, sample.size())
                .noneMatch(k -> Titles.plain(sample.cell(k, 0)).startsWith(stem)));
  }

  /** Whether a row is a header whose first column is the index that pandas or R wrote. */
  private static boolean hasRowIndex(TableSample sample, int row) {
    String second = sample.cell(row, 1);
    String third = sample.cell(row, 2);
    return ColumnTitles.isRowIndex(sample.cell(row, 0))
        && ((VertexNames.isWord(second) && VertexNames.isWord(third))
            || (second.equals("0") && third.equals("1") && sample.cell(row, 0).isEmpty()));
  }

  /** Whether the first column holds 1, 2, 3 and so on, from this row. */
  private static boolean countsRows(TableSample sample, int from) {
    return IntStream.range(from, sample.size())
        .allMatch(row -> sample.cell(row, 0).equals(Integer.toString(row - from + 1)));
  }

  /** Whether one of a row's first two fields is also among those of another full row. */
  private static boolean recurs(TableSample sample, int row) {
    List<String> ends = List.of(sample.cell(row, 0), sample.cell(row, 1));
    int width = sample.width();
    return IntStream.range(0, sample.size())
        .filter(k -> k != row && sample.row(k).size() == width)
        .anyMatch(k -> ends.contains(sample.cell(k, 0)) || ends.contains(sample.cell(k, 1)));
  }
}
