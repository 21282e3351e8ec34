package dev.thincone.datasets.internal.csv;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.AtomicFile;
import dev.thincone.datasets.internal.io.Spool;
import dev.thincone.datasets.internal.io.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads small dense matrices from text. */
public final class Tables {
  /** Beyond this size the relaxation of an assignment problem has over ten million rows. */
  public static final int MAX_ASSIGNMENT = 66;

  private Tables() {}

  /**
   * Numbers as CSV or parted by blanks, one row to a line. Lines of words above them are skipped.
   */
  public static double[][] read(Path file) throws IOException {
    return Spool.read(file, regular -> CsvInput.read(regular, Tables::read));
  }

  private static double[][] read(CsvInput table) throws IOException {
    List<double[]> rows = new ArrayList<>();
    while (table.next(1, "numbers")) {
      if (table.isRemark()
          || (rows.isEmpty() && IntStream.range(0, table.width()).allMatch(table::isTitle))) {
        continue;
      }
      double[] row = new double[table.width()];
      if (!rows.isEmpty() && row.length != rows.get(0).length) {
        throw table.error(
            "this row has " + row.length + " numbers, but the first has " + rows.get(0).length);
      }
      for (int j = 0; j < row.length; j++) {
        row[j] = table.number(j, "field " + (j + 1));
      }
      rows.add(row);
    }
    if (rows.isEmpty()) {
      throw table.error("the file holds no numbers");
    }
    return rows.toArray(double[][]::new);
  }

  /** A table's last column, and the rest. */
  public record Split(double[][] leading, double[] last) {}

  /** Like {@link #read}, for a table of two columns or more. */
  public static Split readSplit(Path file) throws IOException {
    double[][] rows = read(file);
    int last = rows[0].length - 1;
    if (last < 1) {
      throw new InputException(file, "needs two columns or more");
    }
    return new Split(
        Arrays.stream(rows).map(row -> Arrays.copyOf(row, last)).toArray(double[][]::new),
        Arrays.stream(rows).mapToDouble(row -> row[last]).toArray());
  }

  /** Writes what {@link #read} reads. */
  public static void write(Path file, double[][] rows) throws IOException {
    AtomicFile.writeText(
        file,
        out -> {
          for (double[] row : rows) {
            out.write(
                Arrays.stream(row)
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(",", "", "\n")));
          }
        });
  }

  /**
   * The two matrices of a QAPLIB file, which follow the line with their order and may wrap
   * anywhere.
   */
  public static List<double[][]> readAssignment(Path file) throws IOException {
    try (TextInput input = TextInput.open(file)) {
      input.requireLine("the order");
      int n = input.integer("the order", 1, MAX_ASSIGNMENT);
      // Some files state the optimum beside the order.
      if (input.tokensLeft() == 1) {
        input.number("the optimum");
      }
      List<double[][]> matrices = List.of(new double[n][n], new double[n][n]);
      for (double[][] matrix : matrices) {
        for (int at = 0; at < n * n; at++) {
          matrix[at / n][at % n] = input.continued("a matrix entry").number("a matrix entry");
        }
      }
      if (input.hasToken() || input.nextLine()) {
        throw input.error("there is more than two matrices of order " + n);
      }
      return matrices;
    }
  }
}
