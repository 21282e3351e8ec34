package dev.thincone.datasets.internal.csv;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.AtomicFile;
import dev.thincone.datasets.internal.io.DoubleList;
import dev.thincone.datasets.internal.io.IntList;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.io.LineIndex;
import dev.thincone.datasets.internal.io.MatrixMarketEntries;
import dev.thincone.datasets.internal.io.MatrixMarketHeader;
import dev.thincone.datasets.internal.io.Repeats;
import dev.thincone.datasets.internal.io.Spool;
import dev.thincone.datasets.internal.io.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads small dense matrices from text. */
public final class Tables {
  /**
   * The largest order of an assignment problem; beyond it the relaxation has over ten million
   * constraints.
   */
  public static final int MAX_ASSIGNMENT = 66;

  private Tables() {}

  /** The numbers of a table or a Matrix Market file, without any header and row labels. */
  public static double[][] read(Path file) throws IOException {
    return read(file, TableKind.GRID, TableRequest.none()).rows();
  }

  /** Reads a table or a Matrix Market file, and tells the request's notes what it took from it. */
  public static DenseTable read(Path file, TableKind kind, TableRequest request)
      throws IOException {
    return Spool.read(
        file,
        regular -> {
          try (TextInput input = TextInput.open(regular)) {
            if (MatrixMarketEntries.findBanner(input)) {
              return readMatrixMarket(input, kind, request);
            }
          }
          return TableInput.read(
              regular, request, TableInput.Content.NUMBERS, table -> readRecords(table, kind));
        });
  }

  private static DenseTable readRecords(TableInput table, TableKind kind) throws IOException {
    if (table.sample().rows().isEmpty()) {
      throw table.error("the file holds no numbers");
    }
    if (kind != TableKind.SQUARE && kind != TableKind.GRID) {
      table.checkStart();
    }
    ColumnChoice columns = table.columns();
    List<Integer> chosen = table.chosen();
    List<Integer> used = chosen.isEmpty() ? kind.defaultColumns(table) : chosen;
    requireWidth(used, kind, table::error);
    // Row labels stand in a column of words that holds no data, or else in an index at the left.
    int labelColumn =
        columns.all().stream()
            .filter(k -> table.sample().holdsLabels(k) && !used.contains(k))
            .findFirst()
            .orElse(0);
    List<String> labels = new ArrayList<>();
    List<double[]> rows = new ArrayList<>();
    List<String> names =
        used.stream().map(column -> nameOf(table, column, chosen.isEmpty())).toList();
    while (table.next()) {
      rows.add(numbers(table, used, names));
      labels.add(used.contains(labelColumn) ? "" : table.row().cell(labelColumn));
    }
    table.requireNoTotal(labelColumn);
    List<String> titles =
        table.hasHeader() ? used.stream().map(columns::title).toList() : List.of();
    table.summarise(rows.size(), kind.roles(columns, used), used);
    if (kind == TableKind.SQUARE) {
      rows = squared(table, rows, labels, titles, !chosen.isEmpty());
    }
    return new DenseTable(rows.toArray(double[][]::new), titles);
  }

  /** How an error refers to a column; for one of words, with the way to leave it out. */
  private static String nameOf(TableInput table, int column, boolean byDefault) {
    return (table.hasHeader() ? "column " : "field ")
        + table.columns().name(column)
        + (byDefault && table.sample().isText(column) ? ", unless --columns leaves it out," : "");
  }

  private static double[] numbers(TableInput table, List<Integer> used, List<String> names)
      throws InputException {
    double[] row = new double[used.size()];
    for (int k = 0; k < row.length; k++) {
      if (used.get(k) >= table.size()) {
        throw table.error(
            "this row has "
                + table.size()
                + " numbers, but the "
                + (table.hasHeader() ? "header" : "first")
                + " has "
                + table.columns().width());
      }
      row[k] = table.number(used.get(k), names.get(k));
    }
    return row;
  }

  /**
   * The rows of a square matrix: without pandas' numbered header, and in the order of the titles if
   * those label them.
   */
  private static List<double[]> squared(
      TableInput table,
      List<double[]> rows,
      List<String> labels,
      List<String> titles,
      boolean mayBePart) {
    if (table.mayStartWithNumberedHeader() && rows.size() == table.columns().width() + 1) {
      table.note(
          "the first record is pandas' header 0, 1, ..., since the matrix is square without it");
      return rows.subList(1, rows.size());
    }
    Set<String> known = new HashSet<>(labels);
    if (titles.isEmpty()
        || labels.equals(titles)
        || known.size() < labels.size()
        || !known.containsAll(titles)
        || (!mayBePart && labels.size() != titles.size())) {
      return rows;
    }
    table.note("the rows are those whose labels are the columns' titles, in that order");
    return titles.stream().map(title -> rows.get(labels.indexOf(title))).toList();
  }

  private static void requireWidth(
      List<Integer> used, TableKind kind, Function<String, InputException> error)
      throws InputException {
    if (used.size() < (kind.splitsLast() ? 2 : 1)) {
      throw error.apply(
          kind.splitsLast()
              ? "the table needs two columns or more"
              : "the table has no column of numbers");
    }
  }

  /** An entry that a file in coordinate form does not list is zero. */
  private static DenseTable readMatrixMarket(TextInput input, TableKind kind, TableRequest request)
      throws InputException {
    MatrixMarketHeader header = MatrixMarketHeader.read(input);
    var columns = new ColumnChoice(List.of(), header.columns(), 0);
    double size = (double) header.rows() * header.columns();
    // An array that claims too much is caught when it ends, and nothing is allocated before that.
    if (!header.isArray()) {
      Limits.requireData(size, header.entries(), input::error);
    }
    var is = new IntList();
    var js = new IntList();
    var values = new DoubleList();
    var lines = new LineIndex();
    MatrixMarketEntries.read(
        input,
        header,
        (i, j, value) -> {
          if (Double.isNaN(value)) {
            throw input.error(
                "the entry ("
                    + (i + 1)
                    + ", "
                    + (j + 1)
                    + ") must be a finite number, but is missing");
          }
          is.add(i);
          js.add(j);
          values.add(value);
          lines.add(input.lineNumber());
        });
    Repeats repeats =
        Repeats.find(header.rows(), header.columns(), is.trimmed(), js.trimmed(), values.trimmed());
    if (repeats.conflict() >= 0) {
      throw input.error(
          lines.lineOf(repeats.conflict()),
          "this entry has another value on line " + lines.lineOf(repeats.original()));
    }
    double[][] all = new double[header.rows()][header.columns()];
    double[] entries = values.trimmed();
    for (int k = 0; k < entries.length; k++) {
      all[is.get(k)][js.get(k)] = entries[k];
    }
    Function<String, InputException> error = cause -> input.error(header.line(), cause);
    List<Integer> used =
        request.columns().isEmpty() ? columns.all() : columns.resolve(request.columns(), error);
    requireWidth(used, kind, error);
    request
        .notes()
        .accept(
            "read a Matrix Market matrix of "
                + header.rows()
                + " by "
                + header.columns()
                + ": "
                + kind.roles(columns, used));
    return new DenseTable(
        Arrays.stream(all)
            .map(row -> used.stream().mapToDouble(j -> row[j]).toArray())
            .toArray(double[][]::new),
        List.of());
  }

  /** Writes a matrix as CSV without a header. */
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
        throw input.error("there are more than two matrices of order " + n);
      }
      return matrices;
    }
  }
}
