package dev.thincone.datasets.internal.observations;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.Labels;
import dev.thincone.datasets.internal.csv.Cells;
import dev.thincone.datasets.internal.csv.TableInput;
import dev.thincone.datasets.internal.csv.TableRequest;
import dev.thincone.datasets.internal.io.LabelTable;
import dev.thincone.datasets.internal.io.MatrixMarketEntries;
import dev.thincone.datasets.internal.io.MatrixMarketHeader;
import dev.thincone.datasets.internal.io.Numbering;
import dev.thincone.datasets.internal.io.Spool;
import dev.thincone.datasets.internal.io.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The entries whose values are asked for, by their labels. */
public record Queries(List<String> rows, List<String> columns) {
  /**
   * Reads Matrix Market, or a table of row and column labels; values are ignored. A label in a
   * table that the observations lack stands for a row or column without observations, but a number
   * beyond a matrix's size is refused. A row of words is no header if it holds an observed label.
   */
  public static Queries read(Path file, Labels rows, Labels columns, Consumer<String> notes)
      throws IOException {
    return Spool.read(file, regular -> readRegular(regular, rows, columns, notes));
  }

  private static Queries readRegular(Path file, Labels rows, Labels columns, Consumer<String> notes)
      throws IOException {
    try (TextInput input = TextInput.open(file)) {
      if (MatrixMarketEntries.findBanner(input)) {
        return readMatrixMarket(input, rows, columns);
      }
    }
    var content =
        new TableInput.Content(
            true, row -> rows.indexOf(row.cell(0)) >= 0 || columns.indexOf(row.cell(1)) >= 0);
    return TableInput.read(
        file, TableRequest.noting(notes), content, table -> readTable(table, rows, columns));
  }

  private static Queries readTable(TableInput table, Labels rows, Labels columns)
      throws IOException {
    var queries = new Queries(new ArrayList<>(), new ArrayList<>());
    if (table.columns().width() < 2) {
      throw table.error("expected row and column, but found 1 field");
    }
    List<Integer> at = labelColumns(table, rows, columns);
    long unknown = 0;
    while (table.next()) {
      String row = Cells.canonical(table.label(at.get(0), "the row label"));
      String column = Cells.canonical(table.label(at.get(1), "the column label"));
      queries.add(row, column, rows, columns, table::error);
      unknown += rows.indexOf(row) < 0 || columns.indexOf(column) < 0 ? 1 : 0;
    }
    table.summarise(
        table.records(),
        "row labels in column "
            + table.columns().name(at.get(0))
            + ", column labels in "
            + table.columns().name(at.get(1)),
        at);
    if (unknown > 0) {
      table.note("entries with a label that was never observed: " + unknown);
    }
    return queries;
  }

  /** The columns with the titles that the observations' labels had, or else the usual ones. */
  private static List<Integer> labelColumns(TableInput table, Labels rows, Labels columns) {
    List<Integer> same =
        Stream.of(rows, columns)
            .map(labels -> labels instanceof LabelTable named ? named.title() : "")
            .flatMap(
                title ->
                    table
                        .columns()
                        .where(own -> !own.isEmpty() && own.equalsIgnoreCase(title))
                        .stream()
                        .limit(1))
            .distinct()
            .toList();
    return same.size() == 2
        ? same
        : EntryColumns.labelColumns(table, EntryColumns.dataColumns(table, 2), 0);
  }

  /** A symmetric file asks only for the entries that it lists, and an array for all. */
  private static Queries readMatrixMarket(TextInput input, Labels rows, Labels columns)
      throws InputException {
    MatrixMarketHeader header = MatrixMarketHeader.read(input);
    var queries = new Queries(new ArrayList<>(), new ArrayList<>());
    if (header.isArray()) {
      MatrixMarketEntries.read(
          input,
          header,
          (i, j, value) ->
              queries.add(
                  Integer.toString(i + 1), Integer.toString(j + 1), rows, columns, input::error));
      return queries;
    }
    while (input.nextLine()) {
      int i = input.integer("the row index", 1, header.rows());
      int j = input.integer("the column index", 1, header.columns());
      queries.add(Integer.toString(i), Integer.toString(j), rows, columns, input::error);
    }
    header.requireEntries(queries.rows.size(), input);
    return queries;
  }

  private void add(
      String row,
      String column,
      Labels knownRows,
      Labels knownColumns,
      Function<String, InputException> error)
      throws InputException {
    if ((knownRows instanceof Numbering && knownRows.indexOf(row) < 0)
        || (knownColumns instanceof Numbering && knownColumns.indexOf(column) < 0)) {
      throw error.apply(
          "entry ("
              + row
              + ", "
              + column
              + ") is outside the "
              + knownRows.count()
              + " by "
              + knownColumns.count()
              + " matrix, whose indices count from 1");
    }
    rows.add(row);
    columns.add(column);
  }
}
