package dev.thincone.cli.internal.tools;

import dev.thincone.Comparison;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.datasets.internal.csv.CsvOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows of a comparison, as text, JSON, CSV or Markdown. */
public final class ComparisonTable {
  private static final List<String> COLUMNS =
      List.of(
          "problem",
          "solver",
          "file",
          "status",
          "primal_objective",
          "dual_objective",
          "err1",
          "err2",
          "err3",
          "err4",
          "err5",
          "err6",
          "iterations",
          "seconds",
          "remeasured",
          "verdict",
          "remark");

  private final List<Line> lines = new ArrayList<>();

  /** Thincone's own line has no file. */
  public record Line(String problem, String file, Comparison.Row row) {
    /** Strings, booleans, and numbers that may be NaN, in the order of the columns. */
    List<Object> values() {
      List<Object> values =
          new ArrayList<>(
              List.of(
                  problem,
                  row.solver(),
                  file,
                  row.status(),
                  row.primalObjective(),
                  row.dualObjective()));
      Arrays.stream(row.dimacsErrors()).forEach(values::add);
      values.add(
          Double.isNaN(row.iterations()) ? (Object) Double.NaN : (Object) (long) row.iterations());
      values.addAll(
          List.of(
              row.seconds(),
              row.isRemeasured(),
              file.isEmpty() ? "" : row.verdict().name().toLowerCase(Locale.ROOT),
              row.remark()));
      return values;
    }
  }

  public void add(String problem, String file, Comparison.Row row) {
    lines.add(new Line(problem, file, row));
  }

  public List<Line> lines() {
    return lines;
  }

  boolean disagrees() {
    return lines.stream().anyMatch(line -> line.row.verdict() == Comparison.Verdict.DISAGREES);
  }

  /** Whether all of Thincone's own solves finished. */
  boolean isFinished() {
    return lines.stream()
        .allMatch(line -> !line.file.isEmpty() || line.row.verdict() == Comparison.Verdict.AGREES);
  }

  String toText() {
    List<List<String>> cells = cells();
    int[] widths = new int[COLUMNS.size()];
    Arrays.setAll(
        widths, c -> cells.stream().mapToInt(row -> row.get(c).length()).max().orElseThrow());
    return cells.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(c -> row.get(c) + " ".repeat(widths[c] - row.get(c).length()))
                    .collect(Collectors.joining("  "))
                    .stripTrailing())
        .collect(Collectors.joining(System.lineSeparator()));
  }

  String toMarkdown() {
    List<List<String>> cells = cells();
    cells.add(1, Collections.nCopies(COLUMNS.size(), "---"));
    return cells.stream()
        .map(
            row ->
                row.stream()
                    .map(cell -> cell.replace("|", "\\|"))
                    .collect(Collectors.joining(" | ", "| ", " |\n")))
        .collect(Collectors.joining());
  }

  String toJson() throws IOException {
    List<String> objects = new ArrayList<>();
    for (Line line : lines) {
      var report = new Report();
      List<Object> values = line.values();
      IntStream.range(0, values.size()).forEach(c -> report.add(COLUMNS.get(c), values.get(c)));
      objects.add(report.toJson());
    }
    return "{\"agree\":" + !disagrees() + ",\"rows\":[" + String.join(",", objects) + "]}";
  }

  void writeCsv(Path file) throws IOException {
    CsvOutput.write(
        file,
        COLUMNS,
        lines.size(),
        k -> lines.get(k).values().stream().map(value -> isUnknown(value) ? "" : value).toList());
  }

  /** The header, and then each line for reading. */
  private List<List<String>> cells() {
    List<List<String>> cells =
        new ArrayList<>(List.of(COLUMNS.stream().map(name -> name.replace('_', ' ')).toList()));
    for (Line line : lines) {
      List<Object> values = line.values();
      cells.add(
          IntStream.range(0, values.size())
              .mapToObj(c -> text(COLUMNS.get(c), values.get(c)))
              .toList());
    }
    return cells;
  }

  private static String text(String column, Object value) {
    if (isUnknown(value)) {
      return "-";
    }
    return column.equals("file")
        ? String.valueOf(Path.of(value.toString()).getFileName())
        : Report.text(column.startsWith("err") ? "error" : column, value);
  }

  private static boolean isUnknown(Object value) {
    return value instanceof Double number && number.isNaN();
  }
}
