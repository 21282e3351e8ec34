package dev.thincone.datasets.internal.csv;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The first records of a table, which show what each column holds. */
public record ColumnSample(List<CsvRow> rows) {
  /** Seconds since 1970 have had at least nine digits since 1973. */
  private static final Pattern TIMESTAMP = Pattern.compile("\\d{9,19}(\\.\\d+)?");

  /** A name or a date; not a truth value, which the user may have meant as a number. */
  private static final Pattern LABEL =
      Pattern.compile("(?is)(?!(true|false)$)\\p{L}.*|\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}.*");

  /** Whether a column has numbers, and no fewer of them than words. */
  public boolean isNumeric(int column) {
    long numbers = count(column, Cells::isNumber);
    return numbers > 0 && numbers >= count(column, Cells::isWord);
  }

  /** Whether a column has more words than numbers. */
  public boolean isText(int column) {
    return count(column, Cells::isWord) > count(column, Cells::isNumber);
  }

  /** Whether a column holds names or dates, and no number. */
  public boolean holdsLabels(int column) {
    return count(column, Cells::isNumber) == 0
        && count(column, cell -> Cells.isWord(cell) && LABEL.matcher(cell).matches()) > 0;
  }

  /** Whether most of a column's numbers have a fraction, as ids have not. */
  public boolean isFractional(int column) {
    return 2 * count(column, cell -> Cells.isNumber(cell) && value(cell) % 1 != 0)
        > count(column, Cells::isNumber);
  }

  /** The value of a cell that is a number. */
  static double value(String number) {
    return Double.parseDouble(number.replace(',', '.').replaceFirst("[dD]", "e"));
  }

  public boolean hasGaps(int column) {
    return count(column, Cells::isMissing) > 0;
  }

  public boolean isDistinct(int column) {
    return cells(column).distinct().count() == rows.size();
  }

  public boolean holdsTimestamps(int column) {
    return count(column, TIMESTAMP.asMatchPredicate()) == rows.size();
  }

  /** Whether a column counts the records, from 0 or from 1. */
  public boolean countsRecords(int column) {
    return countsFrom(0, cells(column).toList()) || countsFrom(1, cells(column).toList());
  }

  static boolean countsFrom(int first, List<String> cells) {
    return IntStream.range(0, cells.size())
        .allMatch(k -> cells.get(k).equals(Integer.toString(first + k)));
  }

  Stream<String> cells(int column) {
    return rows.stream().map(row -> row.cell(column));
  }

  private long count(int column, Predicate<String> test) {
    return cells(column).filter(test).count();
  }
}
