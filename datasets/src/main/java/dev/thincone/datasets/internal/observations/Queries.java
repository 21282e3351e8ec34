package dev.thincone.datasets.internal.observations;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.Labels;
import dev.thincone.datasets.internal.csv.CsvInput;
import dev.thincone.datasets.internal.io.MatrixMarketHeader;
import dev.thincone.datasets.internal.io.Numbering;
import dev.thincone.datasets.internal.io.Spool;
import dev.thincone.datasets.internal.io.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The entries whose values are asked for, by their labels. */
public record Queries(List<String> rows, List<String> columns) {
  /**
   * Reads Matrix Market, or CSV of row and column label; values are ignored. A CSV label that the
   * observations lack is allowed, as a row or column without observations; a number beyond a
   * matrix's size is not. The first record is a header if a third field is a title or, without a
   * third, if neither label is known.
   */
  public static Queries read(Path file, Labels rows, Labels columns) throws IOException {
    return Spool.read(file, regular -> readRegular(regular, rows, columns));
  }

  private static Queries readRegular(Path file, Labels rows, Labels columns) throws IOException {
    try (TextInput input = TextInput.open(file)) {
      input.requireLine("the entries to predict");
      if (MatrixMarketHeader.isAt(input)) {
        return readMatrixMarket(input, rows, columns);
      }
    }
    return CsvInput.read(
        file,
        table -> {
          var queries = new Queries(new ArrayList<>(), new ArrayList<>());
          for (boolean first = true; table.next(2, "row and column"); first = false) {
            String row = table.label(0, "the row label");
            String column = table.label(1, "the column label");
            boolean unknown = rows.indexOf(row) < 0 && columns.indexOf(column) < 0;
            if (!first
                || !(table.isTitle(2) || (unknown && table.isTitle(0) && table.isTitle(1)))) {
              queries.add(row, column, rows, columns, table::error);
            }
          }
          return queries;
        });
  }

  private static Queries readMatrixMarket(TextInput input, Labels rows, Labels columns)
      throws InputException {
    MatrixMarketHeader header = MatrixMarketHeader.read(input);
    var queries = new Queries(new ArrayList<>(), new ArrayList<>());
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
    if (knownRows instanceof Numbering
        && (knownRows.indexOf(row) < 0 || knownColumns.indexOf(column) < 0)) {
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
