package dev.thincone.datasets.internal.csv;

import dev.thincone.datasets.InputException;
import java.util.ArrayList;
import java.util.List;

/** What a table of numbers stands for, which decides the meaning of its titles. */
public enum TableKind {
  /** A point in each record. */
  POINTS,

  /** A centre and then a radius in each record. */
  BALLS,

  /** Features and then a response in each record. */
  SAMPLES,

  /** A square matrix, perhaps with labels on both sides. */
  SQUARE,

  /** Numbers whose count the caller checks. */
  GRID;

  /** Whether the last column has a role of its own. */
  boolean splitsLast() {
    return this == BALLS || this == SAMPLES;
  }

  /** What the columns serve as, for a note. */
  String roles(ColumnChoice columns, List<Integer> used) {
    if (!splitsLast()) {
      return (this == POINTS ? "coordinates in " : "entries in ") + columns.describe(used);
    }
    int last = used.size() - 1;
    return (this == BALLS ? "centres in " : "features in ")
        + columns.describe(used.subList(0, last))
        + (this == BALLS ? ", radius in " : ", response in ")
        + columns.describe(used.subList(last, last + 1));
  }

  /**
   * The columns that hold the data if the user chose none, with the radius or the response last.
   */
  List<Integer> defaultColumns(TableInput table) throws InputException {
    ColumnChoice columns = table.columns();
    List<Integer> used = new ArrayList<>(columns.all());
    int index = table.indexColumns();
    used.removeIf(column -> column < index || describesRecord(table, column, index));
    noteSuspects(table, used);
    List<Integer> special =
        used.stream().filter(column -> isSpecial(columns.title(column))).toList();
    if (special.isEmpty()) {
      special =
          used.stream()
              .filter(column -> Titles.plain(columns.title(column)).equals(usualLetter()))
              .toList();
      // In x, y, z the letter is only a coordinate's name, and so may it be elsewhere.
      if (this == SAMPLES
          && !special.isEmpty()
          && !special.equals(List.of(used.get(0)))
          && !special.equals(List.of(used.get(used.size() - 1)))) {
        table.note(
            "the response may also be 'y'; if it is, name the features and then the response with --columns");
        return used;
      }
    }
    if (special.isEmpty()) {
      return used;
    }
    if (this == POINTS) {
      throw table.error(
          columns.describe(special)
              + " seems to hold radii; use them with --radii, or name the coordinates with --columns");
    }
    if (special.size() > 1) {
      throw table.error(
          "any of "
              + columns.describe(special)
              + " may be the "
              + (this == BALLS ? "radius" : "response")
              + "; name the columns with --columns, and that one last");
    }
    used.removeAll(special);
    used.addAll(special);
    return used;
  }

  /** Notes the columns that are taken for data, although they may be an index or a time. */
  private void noteSuspects(TableInput table, List<Integer> used) {
    ColumnSample sample = table.sample();
    for (int column : used) {
      boolean counts =
          column == 0 && used.size() > 1 && sample.rows().size() > 2 && sample.countsRecords(0);
      if (this != SQUARE && (counts || sample.holdsTimestamps(column))) {
        table.note(
            "column "
                + table.columns().name(column)
                + (counts ? " counts the records" : " seems to hold timestamps")
                + "; if it is not data, leave it out with --columns");
      }
    }
  }

  private boolean isSpecial(String title) {
    return switch (this) {
      case POINTS, BALLS -> Titles.RADIUS.matches(title);
      case SAMPLES -> Titles.RESPONSE.matches(title);
      case SQUARE, GRID -> false;
    };
  }

  /** The one-letter title of the last column's role; for other kinds, what no title is. */
  private String usualLetter() {
    return this == BALLS ? "r" : this == SAMPLES ? "y" : " ";
  }

  /** Whether a column holds a record's key, name or remark, and no data. */
  private boolean describesRecord(TableInput table, int column, int index) {
    String title = table.columns().title(column);
    if (table.sample().holdsLabels(column)) {
      return (column == index
              || (table.hasHeader() && title.isEmpty())
              || Titles.REMARK.matches(title)
              || Titles.KEY.matches(title)
              || Titles.TIME.matches(title))
          && !isSpecial(title);
    }
    // In a square matrix, a variable may have any name.
    boolean mayBeKey =
        this != SQUARE || (column == 0 && table.sample().rows().size() != table.columns().width());
    return mayBeKey
        && (Titles.KEY.matches(title) || (column == index && Titles.endsInId(title)))
        && table.sample().isDistinct(column);
  }
}
