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
import dev.thincone.core.internal.model.Checks;
import dev.thincone.datasets.internal.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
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
  /** Longer time limits are cut to this, which still fits a count of nanoseconds. */
  private static final double MAX_SECONDS = 9e9;

  private final Console console;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "auto (default), lowrank or hallar.")
  private Method method = Method.AUTO;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Writes the solution: .npz for NumPy, .sol for CSDP's layout.")
  private @Nullable Path out;

  @Option(names = "--warm-start", paramLabel = "FILE", description = "Starts from a solution file.")
  private @Nullable Path warmStart;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stops after this long, with the best point.")
  private double timeLimit = MAX_SECONDS;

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

  /** Reads the input. */
  abstract Application<R> load() throws IOException;

  /** Adds the application's own lines to the report, and writes its own files. */
  abstract void finish(R result, Report report) throws IOException;

  @Override
  public final Integer call() throws IOException {
    long started = System.nanoTime();
    Checks.that(timeLimit >= 0, "time limit must not be negative", timeLimit);
    var progress = new ProgressPrinter(console.err());
    Settings settings =
        common
            .settings()
            .withMethod(method)
            .withBackend(backend)
            .withIterationLimit(iterationLimit)
            .withCancellation(console.cancellation());
    if (out != null) {
      checkOutput(out);
    }
    Application<R> application = load();
    Problem problem = common.bounded(application.problem());
    Point start = warmStart == null ? null : application.read(warmStart);
    if (!common.isQuiet()) {
      progress.describe(problem);
      settings = settings.withListener(progress);
    }
    long left = (long) (1e9 * Math.min(timeLimit, MAX_SECONDS)) - (System.nanoTime() - started);
    settings = settings.withTimeLimit(Duration.ofNanos(Math.max(0, left)));
    console.beforeSolve().run();
    Solution solution =
        start == null
            ? Thincone.solve(problem, settings)
            : Thincone.solve(problem, settings, start);
    R result = application.interpret(solution, settings);
    Report report = Report.of(problem, solution);
    try {
      finish(result, report);
      if (out != null) {
        result.write(out);
      }
    } finally {
      // Even if a file cannot be written, the figures are not lost.
      common.print(report.withEffort(solution), console);
    }
    return ExitCode.of(solution.status());
  }

  private static void checkOutput(Path file) throws IOException {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (!name.endsWith(".npz") && !name.endsWith(".sol")) {
      throw new IOException(file + ": the name after --out must end in .npz or .sol");
    }
    AtomicFile.requireWritable(file);
  }
}
