package dev.thincone.datasets.internal.csv;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Weighs whether a first row 0, 1, 2, … is pandas' header for unnamed columns, or a record. */
final class NumberedHeader {
  /** Fewer records than this do not show what a column's values are like. */
  private static final int FEWEST_RECORDS = 4;

  private NumberedHeader() {}

  /**
   * Whether the row would be out of place among the records below it.
   *
   * @param startsWithIds whether the first two columns hold ids, whose size means nothing
   */
  static boolean standsApart(ColumnSample below, int width, boolean startsWithIds) {
    if (below.rows().size() < FEWEST_RECORDS) {
      return false;
    }
    if (IntStream.range(0, width).anyMatch(column -> isWrittenAsFloats(below, column))) {
      return true;
    }
    return startsWithIds
        ? below.cells(0).noneMatch("0"::equals) && below.cells(1).noneMatch("0"::equals)
        : IntStream.range(0, width).allMatch(column -> isOutlier(below, column));
  }

  /** A program that writes every other cell with a decimal mark would have written 0.0 or 1.0. */
  private static boolean isWrittenAsFloats(ColumnSample below, int column) {
    return below.isNumeric(column)
        && below.cells(column).noneMatch(cell -> cell.matches("[+-]?\\d+"));
  }

  /** Whether a column's own number lies further from its values than those do from each other. */
  private static boolean isOutlier(ColumnSample below, int column) {
    DoubleSummaryStatistics values =
        below
            .cells(column)
            .filter(Cells::isNumber)
            .mapToDouble(ColumnSample::value)
            .summaryStatistics();
    double spread = values.getMax() - values.getMin();
    return column < values.getMin() - spread || column > values.getMax() + spread;
  }
}
