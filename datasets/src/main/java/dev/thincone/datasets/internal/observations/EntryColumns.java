package dev.thincone.datasets.internal.observations;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.csv.ColumnChoice;
import dev.thincone.datasets.internal.csv.ColumnSample;
import dev.thincone.datasets.internal.csv.TableInput;
import dev.thincone.datasets.internal.csv.Titles;
import java.util.ArrayList;
import java.util.List;

/** The columns of a table that lists a matrix's entries, one to a record. */
record EntryColumns(int row, int column, int value) {
  private static final String NAME_THEM = "name the row, column and value with --columns";

  /** The user's choice, or else what the titles and the first records show. */
  static EntryColumns of(TableInput table) throws InputException {
    List<Integer> chosen = table.chosen();
    if (chosen.size() == 3) {
      return new EntryColumns(chosen.get(0), chosen.get(1), chosen.get(2));
    }
    if (!chosen.isEmpty()) {
      throw table.error(
          "--columns must name the row, column and value; for columns of a matrix, add --wide");
    }
    ColumnChoice columns = table.columns();
    List<Integer> rest = new ArrayList<>(dataColumns(table, 3));
    if (rest.size() < 3) {
      throw table.error(
          "expected row, column and value, but found "
              + rest.size()
              + (rest.size() == 1 ? " field" : " fields")
              + "; for a matrix, add --wide");
    }
    List<Integer> values =
        rest.stream()
            .filter(k -> Titles.VALUE.matches(columns.title(k)) && !table.sample().isText(k))
            .toList();
    // In u, v, w the title v is a label's.
    if (values.size() == 1 && Titles.plain(columns.title(values.get(0))).length() > 1) {
      rest.removeAll(values);
      List<Integer> labels = labelColumns(table, rest, 0);
      if (mayBeMatrix(table, labels, rest)) {
        throw WideLayout.doubt(table);
      }
      return new EntryColumns(labels.get(0), labels.get(1), values.get(0));
    }
    List<Integer> labels = labelColumns(table, rest, 1);
    rest.removeAll(labels);
    return new EntryColumns(labels.get(0), labels.get(1), valueColumn(table, rest, values));
  }

  /**
   * Whether a column of values may be only one of a matrix's: no row label repeats, and other
   * numbers stand beside it.
   */
  private static boolean mayBeMatrix(TableInput table, List<Integer> labels, List<Integer> rest) {
    ColumnSample sample = table.sample();
    return sample.isDistinct(labels.get(0))
        && sample.isNumeric(labels.get(1))
        && !Titles.namesLabels(table.columns().title(labels.get(1)))
        && rest.stream()
            .anyMatch(
                k ->
                    !labels.contains(k)
                        && sample.isNumeric(k)
                        && !Titles.TIME.matches(table.columns().title(k))
                        && !isKey(table, k));
  }

  /** The columns without an index, which stays if fewer than {@code needed} would be left. */
  static List<Integer> dataColumns(TableInput table, int needed) {
    List<Integer> all = table.columns().all();
    return all.subList(
        Math.max(0, Math.min(table.indexColumns(), all.size() - needed)), all.size());
  }

  /**
   * The two candidates that hold the labels. They keep the file's order, unless they are called
   * column and row.
   *
   * @param spare the number of candidates that must be left over, for the values
   */
  static List<Integer> labelColumns(TableInput table, List<Integer> candidates, int spare) {
    ColumnChoice columns = table.columns();
    List<Integer> named =
        candidates.stream().filter(k -> Titles.namesLabels(columns.title(k))).toList();
    List<Integer> keyless = candidates.stream().filter(k -> !isKey(table, k)).toList();
    // A date may label a row or a column, but hardly a count of seconds.
    List<Integer> plausible =
        keyless.stream()
            .filter(
                k -> !Titles.TIME.matches(columns.title(k)) || !table.sample().holdsTimestamps(k))
            .toList();
    List<Integer> pool =
        named.size() >= 2 ? named : plausible.size() >= 2 + spare ? plausible : keyless;
    List<Integer> pair = (pool.size() < 2 ? candidates : pool).subList(0, 2);
    if (named.size() > 2) {
      table.note(
          "any two of "
              + columns.describe(named)
              + " may be the labels; if not the first two, "
              + NAME_THEM);
    }
    boolean swapped =
        Titles.COLUMN.matches(columns.title(pair.get(0)))
            && Titles.ROW.matches(columns.title(pair.get(1)));
    return swapped ? List.of(pair.get(1), pair.get(0)) : List.copyOf(pair);
  }

  /** Whether a column of a table with more than three only tells the records apart. */
  private static boolean isKey(TableInput table, int column) {
    return table.columns().width() > 3
        && Titles.KEY.matches(table.columns().title(column))
        && table.sample().isDistinct(column);
  }

  /** The column of the values, when no single title says which it is. */
  private static int valueColumn(TableInput table, List<Integer> rest, List<Integer> titled)
      throws InputException {
    ColumnChoice columns = table.columns();
    ColumnSample sample = table.sample();
    List<Integer> left =
        rest.stream()
            .filter(k -> !Titles.TIME.matches(columns.title(k)) && !isKey(table, k))
            .toList();
    if (left.isEmpty()) {
      throw table.error(
          "the values would come from "
              + columns.describe(rest)
              + ", which seems to hold none; "
              + NAME_THEM);
    }
    int value = left.stream().filter(titled::contains).findFirst().orElse(left.get(0));
    List<Integer> rivals =
        left.stream()
            .filter(k -> k != value && sample.isNumeric(k) && !sample.holdsTimestamps(k))
            .toList();
    if (!rivals.isEmpty() && sample.holdsLabels(value)) {
      throw table.error(
          "column "
              + columns.name(value)
              + " holds names or dates, and not the values; "
              + NAME_THEM);
    }
    if (rivals.isEmpty()) {
      return value;
    }
    if (sample.holdsTimestamps(value)) {
      throw table.error(
          "column "
              + columns.name(value)
              + " seems to hold timestamps, and not the values; "
              + NAME_THEM);
    }
    if (!table.hasHeader() && sample.rows().size() > 2 && sample.countsRecords(0)) {
      throw table.error(
          "column 1 counts the records, so it may be an index or the row labels; "
              + NAME_THEM
              + ", or add --wide for a matrix");
    }
    table.note(
        "the values might also be in "
            + columns.describe(rivals)
            + "; if so, "
            + NAME_THEM
            + ", or add --wide for a matrix");
    return value;
  }

  List<Integer> all() {
    return List.of(row, column, value);
  }

  /** What the columns serve as, for a note. */
  String roles(ColumnChoice columns) {
    return "row labels in column "
        + columns.name(row)
        + ", column labels in "
        + columns.name(column)
        + ", values in "
        + columns.name(value);
  }
}
