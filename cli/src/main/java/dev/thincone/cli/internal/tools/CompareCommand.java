package dev.thincone.cli.internal.tools;

import dev.thincone.Comparison;
import dev.thincone.ExternalSolver;
import dev.thincone.Thincone;
import dev.thincone.cli.internal.compare.ComparisonBatch;
import dev.thincone.cli.internal.compare.ComparisonTable;
import dev.thincone.cli.internal.compare.Figures;
import dev.thincone.cli.internal.compare.RunOptions;
import dev.thincone.cli.internal.compare.Scoreboard;
import dev.thincone.cli.internal.compare.SummaryTable;
import dev.thincone.cli.internal.options.CommonOptions;
import dev.thincone.cli.internal.options.SharedOptions.MethodOption;
import dev.thincone.cli.internal.options.SharedOptions.TimeLimitOption;
import dev.thincone.cli.internal.plot.Charts;
import dev.thincone.cli.internal.plot.ProfilePlot;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.cli.internal.process.Outputs;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.ProblemFiles;
import dev.thincone.datasets.internal.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code thincone compare}. */
@Command(
    description =
        "Solves problems, and tabulates the results beside other solvers' outputs or runs; exits 1 if one disagrees.")
public final class CompareCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      index = "0",
      paramLabel = "PROBLEM",
      description = "Any file that solve reads, or a folder of them.")
  private Path problems = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "OUTPUT",
      description =
          "Logs and solutions of SDPT3, MOSEK, SeDuMi, CSDP, SDPA or SDPLR, or folders of them; or more problems.")
  private List<Path> outputs = new ArrayList<>();

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "Writes a row for each solve, as CSV.")
  private @Nullable Path csv;

  @Option(names = "--markdown", paramLabel = "FILE", description = "Writes the same as Markdown.")
  private @Nullable Path markdown;

  @Option(
      names = "--summary",
      paramLabel = "FILE",
      description =
          "Writes a row for each problem and a column for each solver: .md, .csv or .tex.")
  private @Nullable Path summary;

  @Option(
      names = "--latex",
      paramLabel = "FILE",
      description = "Writes that summary as a LaTeX table.")
  private @Nullable Path latex;

  @Option(
      names = "--shift",
      paramLabel = "SECONDS",
      description = "The shift of the geometric mean of the times (default: 10).")
  private double shift = 10;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draws a performance profile: .png, .svg or .pdf.")
  private @Nullable Path plot;

  @Mixin private MethodOption method = new MethodOption();
  @Mixin private TimeLimitOption timeLimit = new TimeLimitOption();
  @Mixin private RunOptions run = new RunOptions();
  @Mixin private CommonOptions common = new CommonOptions();

  public CompareCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Outputs.require(csv, "--csv", "csv");
    Outputs.require(markdown, "--markdown", "md");
    Outputs.require(summary, "--summary", "md", "csv", "tex");
    Outputs.require(latex, "--latex", "tex");
    Outputs.require(plot, "--plot", Charts.extensions());
    Checks.that(
        shift >= 0 && Double.isFinite(shift), "the shift must be finite and not negative", shift);
    Settings settings =
        common.settings().withMethod(method.value()).withCancellation(console.cancellation());
    Settings limited = settings.withTimeLimit(CommonOptions.duration(timeLimit.seconds()));
    var batch = new ComparisonBatch(problems, outputs);
    List<ExternalSolver> solvers = installedSolvers();
    List<Path> chosen = chooseProblems(batch, !solvers.isEmpty());
    var table = new ComparisonTable();
    console.beforeSolve().run();
    boolean refused = false;
    for (Path file : chosen) {
      try {
        if (!console.cancellation().isCancelled()) {
          compare(file, batch, solvers, limited, table);
        }
      } catch (InputException unreadable) {
        // One bad file must not cost the hours that the others took.
        if (chosen.size() == 1) {
          throw unreadable;
        }
        warn(String.valueOf(unreadable.getMessage()));
        refused = true;
      }
    }
    if (table.lines().isEmpty() && refused) {
      return ExitCode.BAD_INPUT;
    }
    deliver(table, new Scoreboard(table, settings.tolerance(), shift, timeLimit.seconds()), batch);
    if (console.cancellation().isCancelled()) {
      return ExitCode.of(Status.INTERRUPTED);
    }
    if (refused) {
      return ExitCode.BAD_INPUT;
    }
    return table.disagrees()
        ? ExitCode.REJECTED
        : table.isFinished() ? ExitCode.SUCCESS : ExitCode.LIMIT;
  }

  private List<ExternalSolver> installedSolvers() throws IOException {
    List<String> missing = new ArrayList<>();
    List<ExternalSolver> solvers = run.installed(missing::add);
    if (run.isGiven() && solvers.isEmpty()) {
      throw new IOException(String.join("; ", missing));
    }
    missing.forEach(this::warn);
    return solvers;
  }

  /** The problems that have something to be compared with. Says what is left out. */
  private List<Path> chooseProblems(ComparisonBatch batch, boolean runsSolvers)
      throws InputException {
    List<Path> chosen =
        batch.outputsOf().entrySet().stream()
            .filter(entry -> runsSolvers || !entry.getValue().isEmpty())
            .map(Map.Entry::getKey)
            .toList();
    if (chosen.isEmpty()) {
      throw new InputException(
          problems,
          batch.outputsOf().isEmpty()
              ? "holds no problem file"
              : "no output of another solver was given or found for it"
                  + (batch.unmatched().isEmpty()
                      ? ""
                      : "; these match no problem's name: " + batch.unmatched()));
    }
    batch
        .unmatched()
        .forEach(file -> warn(file + " is left out: its name matches no single problem"));
    batch.skipped().forEach(file -> progress("skipping " + file + ", which is no solver's output"));
    int idle = batch.outputsOf().size() - chosen.size();
    if (idle > 0) {
      progress(
          "skipping "
              + idle
              + " of the "
              + batch.outputsOf().size()
              + " problems, which have no output");
    }
    return chosen;
  }

  private void compare(
      Path file,
      ComparisonBatch batch,
      List<ExternalSolver> solvers,
      Settings settings,
      ComparisonTable table)
      throws IOException {
    progress("solving " + file);
    Problem problem = common.bounded(ProblemFiles.read(file, note -> warn(file + ": " + note)));
    Solution solution = Thincone.solve(problem, settings);
    Comparison comparison = Comparison.of(problem, solution, settings);
    String title = batch.title(file);
    table.addOurs(title, comparison.ours());
    for (Path output : batch.outputsOf().getOrDefault(file, List.of())) {
      for (Comparison.Row row : comparison.with(output)) {
        table.add(title, output.toString(), row);
      }
    }
    for (ExternalSolver solver : solvers) {
      if (!console.cancellation().isCancelled()) {
        progress("running " + solver.name());
        table.add(title, "", comparison.run(solver));
      }
    }
  }

  private void deliver(ComparisonTable table, Scoreboard board, ComparisonBatch batch)
      throws IOException {
    var condensed = new SummaryTable(board);
    if (common.isJson()) {
      List<Report> unmatched =
          batch.unmatched().stream()
              .map(file -> new Report().add("file", file.toString()))
              .toList();
      List<Report> notes = board.notes().stream().map(note -> new Report().addNote(note)).toList();
      console
          .out()
          .println(
              "{\"agree\":"
                  + !table.disagrees()
                  + ",\"rows\":"
                  + jsonArray(table.toReports())
                  + ",\"solvers\":"
                  + jsonArray(condensed.toReports())
                  + ",\"unmatched\":"
                  + jsonArray(unmatched)
                  + ",\"notes\":"
                  + jsonArray(notes)
                  + "}");
    } else {
      console.out().println(table.toText());
      console.out().println();
      console.out().println(condensed.toText());
    }
    for (ComparisonTable.Line line : table.lines()) {
      if (line.row().verdict() == Comparison.Verdict.DISAGREES) {
        warn(
            (line.file().isEmpty() ? line.row().solver() + " on " + line.problem() : line.file())
                + " disagrees: "
                + line.row().remark());
      }
    }
    if (board.mixesTolerances() && (plot != null || summary != null || latex != null)) {
      warn(
          "some outputs were solved to a finer tolerance than --tol, so the times are not alike; lower --tol, or use --run");
    }
    if (csv != null) {
      table.writeCsv(csv);
    }
    if (markdown != null) {
      AtomicFile.writeText(markdown, out -> out.write(table.toMarkdown()));
    }
    if (summary != null) {
      condensed.write(summary);
    }
    if (latex != null) {
      condensed.write(latex);
    }
    if (plot != null) {
      new ProfilePlot(
              board.timings(),
              "at tolerance " + Figures.tolerance(common.settings().tolerance()),
              board::legend)
          .write(plot);
    }
  }

  private static String jsonArray(List<Report> reports) throws IOException {
    var array = new StringJoiner(",", "[", "]");
    for (Report report : reports) {
      array.add(report.toJson());
    }
    return array.toString();
  }

  private void warn(String message) {
    console.err().println("thincone: " + message);
  }

  private void progress(String message) {
    if (!common.isQuiet()) {
      console.err().println(message);
    }
  }
}
