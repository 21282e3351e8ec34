package dev.thincone.datasets.internal;

import dev.thincone.datasets.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Reads small dense matrices from text. */
public final class Tables {
  /** Beyond this size the relaxation of an assignment problem has over ten million rows. */
  public static final int MAX_ASSIGNMENT = 66;

  private Tables() {}

  /**
   * Numbers parted by commas or blanks, one row to a line. A first line without a number is a
   * header.
   */
  public static double[][] read(Path file) throws IOException {
    List<double[]> rows = new ArrayList<>();
    try (TextInput input = TextInput.open(file)) {
      input.setComments("#%");
      input.setSeparators(",");
      for (boolean first = true; input.nextLine(); first = false) {
        String line = input.columns();
        if (first
            && Arrays.stream(line.split("[,\\s]+", -1))
                .noneMatch(word -> word.matches("[-+.\\d].*"))) {
          continue;
        }
        if (line.contains(";") || line.matches("(.*,|)\\s*,.*")) {
          throw input.error("a field is empty, or the separator is a semicolon");
        }
        double[] row = new double[input.tokensLeft()];
        if (!rows.isEmpty() && row.length != rows.get(0).length) {
          throw input.error(
              "this row has " + row.length + " numbers, but the first has " + rows.get(0).length);
        }
        for (int j = 0; j < row.length; j++) {
          row[j] = input.number("a number");
        }
        rows.add(row);
      }
    }
    if (rows.isEmpty()) {
      throw new InputException(file, "holds no numbers");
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
