package dev.thincone.datasets.internal.csv;

import dev.thincone.datasets.TableReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells from a table's first rows which are titles, which is the header, and where the records
 * start.
 */
final class HeaderFinder {
  /** The most rows, the header included, that may stand above the records. */
  private static final int MAX_HEADINGS = 8;

  /** A line of export details has a name and a value. */
  private static final int DETAIL_CELLS = 2;

  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

  private final List<CsvRow> rows;
  private final CsvInput input;
  private final Predicate<CsvRow> isRecord;
  private final boolean hasLabels;

  /** The later half of the rows, which holds no heading unless the table is very short. */
  private final ColumnSample body;

  /** The number of columns in which the records have anything. */
  private final int width;

  /**
   * The result.
   *
   * @param header the row of titles, or −1
   * @param start the first record's row
   * @param titles one for each column, or none
   */
  record Layout(int header, int start, List<String> titles) {}

  /** There must be at least one row. */
  HeaderFinder(List<CsvRow> rows, CsvInput input, TableInput.Content content) {
    this.rows = rows;
    this.input = input;
    isRecord = content.isRecord();
    hasLabels = content.hasLabels();
    int leading = (int) rows.stream().limit(MAX_HEADINGS).takeWhile(CsvRow::isText).count();
    body =
        new ColumnSample(
            rows.subList(
                Math.min(rows.size() - 1, Math.max(leading, rows.size() / 2)), rows.size()));
    width = body.rows().stream().mapToInt(CsvRow::filled).max().orElseThrow();
  }

  Layout find(TableReader.Header stated) {
    int text = textRows();
    int header = stated == TableReader.Header.ABSENT ? -1 : bestHeader(text);
    if (header >= 0) {
      return headedBy(header);
    }
    int first =
        (int) rows.stream().limit(text).takeWhile(row -> row.isText() && !spansTable(row)).count();
    boolean headed =
        first < rows.size()
            && switch (stated) {
              case PRESENT -> true;
              case ABSENT -> false;
              case DETECT -> first + 1 < rows.size() && isHeaderWithNumbers(first);
            };
    return headed ? headedBy(first) : new Layout(-1, first, List.of());
  }

  /** Whether a row of text has a title for each column, so that it may be the header. */
  boolean spansTable(CsvRow row) {
    if (lacksCorner(row) || lacksLastTitle(row)) {
      return true;
    }
    return row.filled() >= width
        && (row.filled() == width
            || body.rows().stream().anyMatch(other -> other.size() >= row.filled()));
  }

  /** The number of leading rows up to the last that is text, with only export details between. */
  private int textRows() {
    int count = 0;
    for (int k = 0; k < Math.min(rows.size(), MAX_HEADINGS) && !isRecord.test(rows.get(k)); k++) {
      CsvRow row = rows.get(k);
      if (row.isText() && !repeatsLabel(k)) {
        count = k + 1;
      } else if (!isDetail(row)) {
        break;
      }
    }
    return count;
  }

  /** Whether a row such as "Rows:,12" cannot be a record. */
  private boolean isDetail(CsvRow row) {
    return Cells.isWord(row.cell(0))
        && row.filled() <= DETAIL_CELLS
        && (width > DETAIL_CELLS || body.isNumeric(0));
  }

  /** Whether a full row shares a label with the records below, which a header does not. */
  private boolean repeatsLabel(int k) {
    CsvRow row = rows.get(k);
    return row.filled() == width
        && IntStream.range(0, width)
            .filter(column -> Cells.isWord(row.cell(column)) && !Titles.isKnown(row.cell(column)))
            .anyMatch(
                column ->
                    rows.stream()
                        .skip(k + 1L)
                        .anyMatch(
                            other ->
                                other.cell(column).equals(row.cell(column)) && !other.isText()));
  }

  /**
   * Of the last run of adjacent text rows that span the table, the first with the most telling
   * titles; or −1.
   */
  private int bestHeader(int text) {
    int best = -1;
    for (int k = 0; k < text; k++) {
      CsvRow row = rows.get(k);
      if (row.isText() && spansTable(row)) {
        boolean afterGap =
            best >= 0
                && row.line() - rows.get(best).line() > k - best
                && score(row) == score(rows.get(best));
        best = best < 0 || afterGap || score(row) > score(rows.get(best)) ? k : best;
      }
    }
    return best;
  }

  /** Distinct titles count once, and those of known meaning twice. */
  private static long score(CsvRow row) {
    return row.cells().stream()
        .filter(cell -> !cell.isEmpty())
        .distinct()
        .mapToLong(cell -> Titles.isKnown(cell) ? 2 : 1)
        .sum();
  }

  /** R's write.table gives the column of row names no title, not even an empty one. */
  private boolean lacksCorner(CsvRow row) {
    boolean mayBeSentence =
        input.partsByBlanks()
            && !input.startsWithQuote()
            && row.cells().stream().noneMatch(Titles::isKnown)
            && !namesRows(row.cells());
    return row.size() == width - 1
        && row.filled() == row.size()
        && (row.size() > 1 || input.startsWithQuote())
        && !mayBeSentence
        && body.isDistinct(0)
        && (body.isText(0) || countsUp(body.cells(0).toList()));
  }

  /** Whether only the last column's title is empty, as when an index was moved to the right. */
  private boolean lacksLastTitle(CsvRow row) {
    return row.filled() > 1
        && row.filled() == width - 1
        && row.size() >= width
        && row.cells().subList(0, row.filled()).stream().noneMatch(String::isEmpty);
  }

  private Layout headedBy(int header) {
    CsvRow row = rows.get(header);
    List<String> titles = new ArrayList<>(row.cells().subList(0, row.filled()));
    if (lacksCorner(row)) {
      titles.add(0, "");
    } else if (lacksLastTitle(row)) {
      titles.add("");
    }
    return new Layout(header, header + 1, titles);
  }

  /**
   * Whether a row is a header although some titles are numbers, as ids, years and pandas' defaults
   * are.
   */
  private boolean isHeaderWithNumbers(int k) {
    CsvRow row = rows.get(k);
    if (row.filled() < 2 || isRecord.test(row) || repeatsLabel(k)) {
      return false;
    }
    var below = new ColumnSample(rows.subList(k + 1, rows.size()));
    List<String> titles = row.cells().subList(1, row.filled());
    if (ColumnSample.countsFrom(0, row.cells().subList(0, row.filled()))) {
      return IntStream.range(0, row.filled()).anyMatch(below::isText);
    }
    long words =
        IntStream.range(0, row.filled())
            .filter(j -> below.isNumeric(j) && Cells.isWord(row.cell(j)))
            .count();
    if (words > 1
        && 2 * words > IntStream.range(0, row.filled()).filter(below::isNumeric).count()) {
      return true;
    }
    return row.filled() >= width
        && titles.stream().allMatch(Cells::isWhole)
        && new HashSet<>(titles).size() == titles.size()
        && below.isDistinct(0)
        && isCorner(row.cell(0), titles, below);
  }

  /** Whether a cell stands above a matrix's row labels, and beside its numbered columns. */
  private boolean isCorner(String cell, List<String> titles, ColumnSample below) {
    if (cell.isEmpty()) {
      return below.isText(0)
          || (titles.size() > 2 && (hasLabels || below.countsRecords(0)) && isSorted(titles))
          || ColumnSample.countsFrom(0, titles)
          || namesRows(titles);
    }
    return Cells.isWord(cell)
        && (Titles.namesLabels(cell)
            || Titles.KEY.matches(cell)
            || Titles.INDEX.matches(cell)
            || (titles.size() > 1
                && titles.stream().allMatch(YEAR.asMatchPredicate())
                && countsUp(titles)));
  }

  /** Whether these titles are also the labels of the last rows, as in a square matrix. */
  private boolean namesRows(List<String> titles) {
    return new HashSet<>(titles).containsAll(body.cells(0).toList());
  }

  /** pandas sorts the columns of a pivot table. */
  private static boolean isSorted(List<String> numbers) {
    return IntStream.range(1, numbers.size())
        .allMatch(k -> Double.parseDouble(numbers.get(k - 1)) < Double.parseDouble(numbers.get(k)));
  }

  private static boolean countsUp(List<String> cells) {
    return cells.get(0).matches("\\d{1,8}")
        && ColumnSample.countsFrom(Integer.parseInt(cells.get(0)), cells);
  }
}
