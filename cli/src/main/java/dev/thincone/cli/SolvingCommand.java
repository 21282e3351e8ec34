package dev.thincone.cli;

import dev.thincone.Application;
import dev.thincone.Result;
import dev.thincone.Thincone;
import dev.thincone.core.Backend;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.datasets.internal.CsdpSolutionWriter;
import dev.thincone.datasets.internal.InputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * What every solving command does: load, solve, write, report.
 *
 * @param <R> the application's answer
 */
abstract class SolvingCommand<R extends Result> implements Callable<Integer> {

  private final Console console;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "auto (default), lowrank, hallar, ssn, asncg, admm, ipm, dsabd or pdls.")
  private Method method = Method.AUTO;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Writes the solution: .npz for NumPy, .mat, .csv, or .sol for CSDP's layout.")
  private @Nullable Path out;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draws residuals, gap and rank against time, as PNG.")
  private @Nullable Path plot;

  @Option(names = "--warm-start", paramLabel = "FILE", description = "Starts from a solution file.")
  private @Nullable Path warmStart;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stops after this long, with the best point.")
  private double timeLimit = Double.POSITIVE_INFINITY;

  @Option(
      names = "--iteration-limit",
      paramLabel = "N",
      description = "Stops after this many outer iterations.")
  private int iterationLimit = Settings.defaults().iterationLimit();

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "Dense linear algebra: auto (default), netlib, nd4j or java.")
  private Backend backend = Backend.AUTO;

  @Mixin private CommonOptions common = new CommonOptions();

  SolvingCommand(Console console) {
    this.console = console;
  }

  /** Checks the command's own outputs, and reads all its inputs. */
  abstract Application<R> load(Settings settings) throws IOException;

  /** Adds the application's own lines to the report, and writes its own files. */
  abstract void finish(R result, Report report) throws IOException;

  @Override
  public final Integer call() throws IOException {
    long started = System.nanoTime();
    Duration limit = CommonOptions.duration(timeLimit);
    var progress = new ProgressPrinter(console.err());
    var history = new History(common.isQuiet() ? unseen -> {} : progress);
    Settings settings =
        common
            .settings()
            .withMethod(method)
            .withBackend(backend)
            .withIterationLimit(iterationLimit)
            .withCancellation(console.cancellation())
            .withListener(history);
    Outputs.require(out, "--out", "npz", "sol", "mat", "csv");
    Outputs.require(plot, "--plot", "png");
    Application<R> application = load(settings);
    settings = method == Method.AUTO ? settings.withMethod(application.defaultMethod()) : settings;
    Problem problem = common.bounded(application.problem());
    if (out != null && InputFiles.isCsdpSolution(out)) {
      CsdpSolutionWriter.requireSupported(out, problem);
    }
    Point start = warmStart == null ? null : application.read(warmStart);
    if (!common.isQuiet()) {
      progress.describe(problem);
    }
    Duration left = limit.minusNanos(System.nanoTime() - started);
    settings = settings.withTimeLimit(left.isNegative() ? Duration.ZERO : left);
    console.beforeSolve().run();
    Solution solution = solve(problem, settings, start);
    deliver(
        application.interpret(solution, settings), Report.of(problem, solution), history, settings);
    return ExitCode.of(solution.status());
  }

  /** Solves, from a start if there is one. */
  Solution solve(Problem problem, Settings settings, @Nullable Point start) throws IOException {
    return start == null
        ? Thincone.solve(problem, settings)
        : Thincone.solve(problem, settings, start);
  }

  /** Even if a file cannot be written, the figures are printed. */
  private void deliver(R result, Report report, History history, Settings settings)
      throws IOException {
    try {
      if (out != null) {
        result.write(out);
      }
      finish(result, report);
      if (plot != null) {
        new ConvergencePlot(history.iterations(), result.solution(), settings.tolerance())
            .write(plot);
      }
    } finally {
      report.withEffort(result.solution());
      if (!history.choices().isEmpty()) {
        report.add("reason", String.join("; ", history.choices()));
      }
      if (!history.notices().isEmpty()) {
        report.add("note", String.join("; ", history.notices()));
      }
      common.print(report, console);
    }
  }
}
