package dev.thincone.cli.internal.compare;

import dev.thincone.cli.internal.report.Report;
import dev.thincone.datasets.internal.csv.CsvOutput;
import dev.thincone.datasets.internal.io.AtomicFile;
import dev.thincone.datasets.internal.io.InputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A scoreboard with a row for each problem and a column for each solver, and the totals below. */
public final class SummaryTable {
  private final Scoreboard board;
  private final List<Scoreboard.Totals> totals;

  public SummaryTable(Scoreboard board) {
    this.board = board;
    totals = board.totals();
  }

  public String toText() {
    String end = System.lineSeparator();
    return grid().toText(1) + end + String.join(end, board.notes());
  }

  /** Writes LaTeX, Markdown or CSV, as the name ends in .tex, .md or .csv. */
  public void write(Path file) throws IOException {
    String name = InputFiles.baseName(file);
    if (name.endsWith(".csv")) {
      List<List<String>> rows = grid().rows();
      CsvOutput.write(file, rows.get(0), rows.size() - 1, k -> List.copyOf(rows.get(k + 1)));
      return;
    }
    String text =
        name.endsWith(".tex")
            ? toLatex()
            : grid().toMarkdown() + "\n" + String.join("\n", board.notes()) + "\n";
    AtomicFile.writeText(file, out -> out.write(text));
  }

  /** Each solver's totals, for JSON. */
  public List<Report> toReports() {
    return totals.stream()
        .map(
            total ->
                new Report()
                    .add("solver", total.solver())
                    .add("problems", total.attempted())
                    .add("solved", total.solved())
                    .add("median_error", total.medianError())
                    .add("shifted_geometric_mean", total.meanSeconds())
                    .add("scaled_mean", total.scaledMean()))
        .toList();
  }

  private Grid grid() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("problem", Scoreboard.Totals::solver));
    for (String problem : board.problems()) {
      rows.add(row(problem, total -> cell(problem, total.solver())));
    }
    rows.addAll(footer());
    return new Grid(rows);
  }

  private List<List<String>> footer() {
    return List.of(
        row("solved", total -> total.solved() + "/" + total.attempted()),
        row("median error", total -> Figures.error(total.medianError())),
        row("shifted geometric mean", total -> Figures.seconds(total.meanSeconds())),
        row("over the best mean", total -> Figures.seconds(total.scaledMean())));
  }

  private List<String> row(String title, Function<Scoreboard.Totals, String> cell) {
    return Stream.concat(Stream.of(title), totals.stream().map(cell)).toList();
  }

  private String cell(String problem, String solver) {
    return board
        .outcome(problem, solver)
        .map(
            outcome ->
                !outcome.isSolved()
                    ? outcome.failure()
                    : Double.isNaN(outcome.seconds())
                        ? "solved"
                        : Figures.seconds(outcome.seconds()))
        .orElse(Figures.UNKNOWN);
  }

  /** A floating table that needs no package. Each row's shortest time is bold. */
  private String toLatex() {
    var text = new StringBuilder("\\begin{table}\n\\centering\n");
    text.append("\\caption{").append(escaped(String.join(" ", board.notes()))).append("}\n");
    text.append("\\begin{tabular}{l").append("r".repeat(totals.size())).append("}\n\\hline\n");
    text.append(latexLine(row("problem", Scoreboard.Totals::solver), "")).append("\\hline\n");
    for (String problem : board.problems()) {
      OptionalDouble fastest =
          totals.stream()
              .flatMap(total -> board.outcome(problem, total.solver()).stream())
              .filter(outcome -> outcome.isSolved() && !Double.isNaN(outcome.seconds()))
              .mapToDouble(Scoreboard.Outcome::seconds)
              .min();
      text.append(
          latexLine(
              row(problem, total -> cell(problem, total.solver())),
              fastest.isPresent() ? Figures.seconds(fastest.getAsDouble()) : ""));
    }
    text.append("\\hline\n");
    footer().forEach(row -> text.append(latexLine(row, "")));
    return text.append("\\hline\n\\end{tabular}\n\\end{table}\n").toString();
  }

  private static String latexLine(List<String> cells, String bold) {
    // The braces keep a name that starts with [ or * from being read as an argument of the last \\.
    return cells.stream()
        .map(
            cell ->
                cell.equals(bold)
                    ? "\\textbf{" + cell + "}"
                    : cell.equals(Figures.UNKNOWN)
                        ? "--"
                        : escaped(cell).replaceFirst("^[\\[*]", "{$0}"))
        .collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  private static String escaped(String text) {
    var result = new StringBuilder();
    for (int k = 0; k < text.length(); k++) {
      char c = text.charAt(k);
      result.append(
          switch (c) {
            case '_', '&', '%', '$', '#', '{', '}' -> "\\" + c;
            case '\\' -> "\\textbackslash{}";
            case '~', '^' -> "\\" + c + "{}";
            case '<', '>', '|' -> "$" + c + "$";
            default -> String.valueOf(c);
          });
    }
    return result.toString();
  }
}
