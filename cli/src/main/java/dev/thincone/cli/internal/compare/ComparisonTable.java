package dev.thincone.cli.internal.compare;

import dev.thincone.Comparison;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.datasets.internal.csv.CsvOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** One row for each solve of a comparison, as text, JSON, CSV or Markdown. */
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

  /** One solve. Thincone's own, and that of a solver that was run, have no file. */
  public record Line(String problem, String file, Comparison.Row row, boolean isOurs) {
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
              isOurs ? "" : row.verdict().name().toLowerCase(Locale.ROOT),
              row.remark()));
      return values;
    }
  }

  public void addOurs(String problem, Comparison.Row row) {
    lines.add(new Line(problem, "", row, true));
  }

  public void add(String problem, String file, Comparison.Row row) {
    lines.add(new Line(problem, file, row, false));
  }

  public List<Line> lines() {
    return lines;
  }

  public boolean disagrees() {
    return lines.stream().anyMatch(line -> line.row.verdict() == Comparison.Verdict.DISAGREES);
  }

  /** Whether all of Thincone's own solves finished. */
  public boolean isFinished() {
    return lines.stream()
        .allMatch(line -> !line.isOurs || line.row.verdict() == Comparison.Verdict.AGREES);
  }

  public String toText() {
    return new Grid(cells()).toText(COLUMNS.size());
  }

  public String toMarkdown() {
    return new Grid(cells()).toMarkdown();
  }

  /** Each line, for JSON. */
  public List<Report> toReports() {
    List<Report> reports = new ArrayList<>();
    for (Line line : lines) {
      var report = new Report();
      List<Object> values = line.values();
      IntStream.range(0, values.size()).forEach(c -> report.add(COLUMNS.get(c), values.get(c)));
      reports.add(report.add("error", line.row.error()).add("solved", line.row.isSolved()));
    }
    return reports;
  }

  public void writeCsv(Path file) throws IOException {
    CsvOutput.write(
        file,
        COLUMNS,
        lines.size(),
        k -> lines.get(k).values().stream().map(value -> isUnknown(value) ? "" : value).toList());
  }

  /** The header, and then each line with its numbers rounded for a reader. */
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
