package dev.thincone.datasets.internal.observations;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.csv.Cells;
import dev.thincone.datasets.internal.csv.ColumnChoice;
import dev.thincone.datasets.internal.csv.ColumnSample;
import dev.thincone.datasets.internal.csv.TableInput;
import dev.thincone.datasets.internal.csv.Titles;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of a table that shows a matrix as it is, with gaps for the entries not observed.
 *
 * @param labels the column of the rows' labels, or −1 if the rows are numbered
 */
record WideLayout(int labels, List<Integer> values) {
  /** MovieLens' files list entries in this many columns: user, movie, rating and time. */
  private static final int LIST_WIDTH = 4;

  /**
   * Whether a table is a matrix, and not a list of entries. It is refused if its header fits both.
   */
  static boolean fits(TableInput table) throws InputException {
    ColumnChoice columns = table.columns();
    ColumnSample sample = table.sample();
    int first = table.indexColumns();
    if (columns.width() - first < 3) {
      return first > 0
          && columns.width() > first
          && !sample.isText(first)
          && !Titles.VALUE.matches(columns.title(columns.width() - 1));
    }
    if (listsEntries(table, first)) {
      return false;
    }
    if (hasNumberedColumns(table, first)) {
      return true;
    }
    if (sample.isFractional(first) || sample.isFractional(first + 1)) {
      if (!mayListGrid(table, first)) {
        return true;
      }
      if (sample.hasGaps(first + 2)) {
        throw doubt(table);
      }
      table.note(
          "the labels have fractions, so the table may also be a matrix; if it is, add --wide");
      return false;
    }
    boolean gaps = sample.hasGaps(first) || sample.hasGaps(first + 1);
    if (!table.hasHeader()) {
      return gaps && columns.width() > LIST_WIDTH;
    }
    return fitsUnknownTitles(table, first, gaps);
  }

  /**
   * Whether three full columns may be the coordinates and values of a grid, since the first two
   * repeat.
   */
  private static boolean mayListGrid(TableInput table, int first) {
    ColumnSample sample = table.sample();
    return table.columns().width() == first + 3
        && IntStream.of(first, first + 1).noneMatch(k -> sample.isDistinct(k) || sample.hasGaps(k));
  }

  /** Whether a word stands above the labels and numbers above the rest, as in a pivot table. */
  private static boolean hasNumberedColumns(TableInput table, int first) {
    List<String> titles = table.columns().titles();
    return table.hasHeader()
        && Cells.isWord(titles.get(first))
        && titles.stream().skip(first + 1L).allMatch(Cells::isNumber);
  }

  /** Whether a title or a column of words shows a second column of labels. */
  private static boolean listsEntries(TableInput table, int first) {
    ColumnChoice columns = table.columns();
    List<Integer> named = columns.where(Titles::namesLabels);
    return table.sample().isText(first + 1)
        || (first > 0 && table.sample().isText(first) && !table.sample().isDistinct(first))
        || named.size() > 1
        || (!table.sample().isFractional(first + 1)
            && !columns.where(title -> title.length() > 1 && Titles.VALUE.matches(title)).isEmpty()
            && !table.sample().hasGaps(first + 1));
  }

  /** Decides for a header that names no entries, above two columns of whole numbers or labels. */
  private static boolean fitsUnknownTitles(TableInput table, int first, boolean gaps)
      throws InputException {
    ColumnSample sample = table.sample();
    int width = table.columns().width();
    if (first > 0 && !sample.isText(first)) {
      if (gaps || sample.isText(0)) {
        return true;
      }
      throw doubt(table);
    }
    if (hasTimes(table)) {
      return false;
    }
    if (!sample.isDistinct(first)) {
      // In a list, only the values have gaps.
      boolean manyGaps = table.columns().all().stream().filter(sample::hasGaps).count() > 1;
      return !sample.isText(first) && (manyGaps || (gaps && width > LIST_WIDTH));
    }
    if (width - first > 3 || gaps) {
      return width - first > 3 || sample.hasGaps(first + 1);
    }
    if (sample.hasGaps(first + 2)) {
      throw doubt(table);
    }
    if (sample.rows().size() > 1) {
      table.note("no row label repeats, so the table may also be a matrix; if it is, add --wide");
    }
    return false;
  }

  /** Whether a column after the first holds times, as in a list of ratings. */
  private static boolean hasTimes(TableInput table) {
    return table.columns().all().stream()
        .skip(1)
        .anyMatch(
            k ->
                Titles.TIME.matches(table.columns().title(k)) || table.sample().holdsTimestamps(k));
  }

  static InputException doubt(TableInput table) {
    return table.error(
        "the table may be a matrix or a list of entries; add --wide, or name the row, column and value with --columns");
  }

  /** The user's columns, or else all but those of the index and the labels. */
  static WideLayout of(TableInput table) throws InputException {
    ColumnChoice columns = table.columns();
    int index = table.indexColumns();
    String title = columns.title(index);
    boolean named =
        table.sample().isText(index)
            || Titles.namesLabels(title)
            || Titles.KEY.matches(title)
            || Titles.REMARK.matches(title);
    List<Integer> text =
        columns.all().stream()
            .filter(k -> table.hasHeader() && table.sample().holdsLabels(k))
            .toList();
    int first = named ? index + 1 : index;
    int labels = first > 0 || text.isEmpty() ? first - 1 : text.get(0);
    List<Integer> chosen = table.chosen();
    List<Integer> usual =
        columns.all().stream()
            .filter(
                k -> k >= first && !(text.contains(k) && Titles.REMARK.matches(columns.title(k))))
            .toList();
    List<Integer> values =
        (chosen.isEmpty() ? usual : chosen).stream().filter(k -> k != labels).toList();
    if (values.isEmpty()) {
      throw table.error("the table has no column of values");
    }
    return new WideLayout(labels, values);
  }

  List<Integer> all() {
    return Stream.concat(Stream.of(labels), values.stream()).toList();
  }

  /** What the columns serve as, for a note. */
  String roles(ColumnChoice columns) {
    return "a matrix in "
        + columns.describe(values)
        + (labels < 0 ? "" : ", row labels in column " + columns.name(labels));
  }
}
