package dev.thincone.cli.internal.solve;

import dev.thincone.Application;
import dev.thincone.Checkpoint;
import dev.thincone.Result;
import dev.thincone.Thincone;
import dev.thincone.cli.internal.options.CommonOptions;
import dev.thincone.cli.internal.options.SharedOptions.MethodOption;
import dev.thincone.cli.internal.options.SharedOptions.TimeLimitOption;
import dev.thincone.cli.internal.plot.Charts;
import dev.thincone.cli.internal.plot.ConvergencePlot;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.Deadline;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.cli.internal.process.Outputs;
import dev.thincone.cli.internal.report.History;
import dev.thincone.cli.internal.report.LimitAdvice;
import dev.thincone.cli.internal.report.ProgressPrinter;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Backend;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.internal.format.sdpa.CsdpSolutionWriter;
import dev.thincone.datasets.internal.io.InputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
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

  @Mixin private MethodOption method = new MethodOption();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Writes the solution: .npz for NumPy, .mat, .csv, or .sol for CSDP's layout.")
  private @Nullable Path out;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draws residuals, gap and rank against time: .png, .svg or .pdf.")
  private @Nullable Path plot;

  @Option(names = "--warm-start", paramLabel = "FILE", description = "Starts from a solution file.")
  private @Nullable Path warmStart;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Saves progress to this file, and resumes from it if it exists.")
  private @Nullable Path checkpoint;

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "SECONDS",
      description = "The time between saves (default: 60).")
  private double checkpointInterval = 60;

  @Mixin private TimeLimitOption timeLimit = new TimeLimitOption();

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

  /**
   * Checks the command's own outputs, and reads all its inputs. The notes are shown only if nothing
   * is refused, so that a refusal is one line.
   */
  abstract Application<R> load(Settings settings, Consumer<String> notes) throws IOException;

  /** Adds the application's own lines to the report, and writes its own files. */
  abstract void finish(R result, Report report) throws IOException;

  /** The extensions that the name after {@code --out} may have. */
  String[] outExtensions() {
    return new String[] {"npz", "sol", "mat", "csv"};
  }

  /** Writes the file named after {@code --out}. */
  void write(R result, Path file) throws IOException {
    result.write(file);
  }

  /**
   * Lets a command replace the conic solve, as {@code phase --loss} does; then it returns the exit
   * code.
   */
  OptionalInt runInstead(SolveRequest request) throws IOException {
    return OptionalInt.empty();
  }

  @Override
  public final Integer call() throws IOException {
    long started = System.nanoTime();
    Duration limit = CommonOptions.duration(timeLimit.seconds());
    var progress = new ProgressPrinter(console.err());
    var history = new History(common.isQuiet() ? unseen -> {} : progress);
    Settings chosen =
        common
            .settings()
            .withMethod(method.value())
            .withBackend(backend)
            .withIterationLimit(iterationLimit)
            .withCancellation(console.cancellation())
            .withListener(history);
    Outputs.require(out, "--out", outExtensions());
    Outputs.require(plot, "--plot", Charts.extensions());
    OptionalInt done =
        runInstead(
            new SolveRequest(
                console,
                common,
                chosen,
                started,
                timeLimit.seconds(),
                out,
                plot,
                warmStart,
                savedProgress()));
    if (done.isPresent()) {
      return done.getAsInt();
    }
    List<String> notes = new ArrayList<>();
    Optional<Application<R>> loaded =
        Deadline.within(timeLimit.seconds(), () -> load(chosen, notes::add));
    if (loaded.isEmpty()) {
      common.print(Deadline.missed(chosen.method(), started), console);
      return ExitCode.LIMIT;
    }
    Application<R> application = loaded.get();
    Settings settings =
        chosen.method() == Method.AUTO ? chosen.withMethod(application.defaultMethod()) : chosen;
    Problem problem = common.bounded(application.problem());
    if (out != null && InputFiles.isCsdpSolution(out)) {
      CsdpSolutionWriter.requireSupported(out, problem);
    }
    Point start = warmStart == null ? null : application.read(warmStart);
    notes.forEach(history::onNotice);
    if (!common.isQuiet()) {
      progress.describe(problem);
    }
    Duration left = limit.minusNanos(System.nanoTime() - started);
    settings = settings.withTimeLimit(left.isNegative() ? Duration.ZERO : left);
    console.beforeSolve().run();
    Answer<R> answer = answer(application, problem, settings, start);
    deliver(answer.result(), answer.problem(), history, settings);
    return ExitCode.of(answer.result().solution().status());
  }

  /** An application's result, and the problem that it solves. */
  record Answer<R>(R result, Problem problem) {}

  /** Solves the problem. A command that chooses among several problems does so here. */
  Answer<R> answer(
      Application<R> application, Problem problem, Settings settings, @Nullable Point start)
      throws IOException {
    return new Answer<>(application.interpret(solve(problem, settings, start), settings), problem);
  }

  /** Draws the file named after {@code --plot}. */
  void plot(R result, History history, Settings settings, Path file) throws IOException {
    new ConvergencePlot(history.iterations(), result.solution(), settings.tolerance()).write(file);
  }

  /** Solves, from a start if there is one. */
  Solution solve(Problem problem, Settings settings, @Nullable Point start) throws IOException {
    Checkpoint saved = savedProgress();
    if (saved != null) {
      return start == null ? saved.solve(problem, settings) : saved.solve(problem, settings, start);
    }
    return start == null
        ? Thincone.solve(problem, settings)
        : Thincone.solve(problem, settings, start);
  }

  @Nullable Checkpoint savedProgress() {
    if (checkpoint == null) {
      return null;
    }
    Checks.that(
        checkpointInterval >= 0,
        "the checkpoint interval must not be negative",
        checkpointInterval);
    return Checkpoint.at(checkpoint).withInterval(CommonOptions.duration(checkpointInterval));
  }

  /** Even if a file cannot be written, the figures are printed. */
  private void deliver(R result, Problem problem, History history, Settings settings)
      throws IOException {
    Report report = Report.of(problem, result.solution());
    try {
      if (out != null) {
        write(result, out);
      }
      finish(result, report);
      if (plot != null) {
        plot(result, history, settings, plot);
      }
      if (ExitCode.of(result.solution().status()) != ExitCode.INFEASIBLE) {
        double left =
            Math.max(
                0, settings.timeLimit().orElseThrow().toSeconds() - result.solution().seconds());
        common.certify(
            problem,
            result.solution().point(),
            settings.withTimeLimit(CommonOptions.duration(left + Deadline.GRACE_SECONDS)),
            report);
      }
    } finally {
      report.withEffort(result.solution());
      if (!history.choices().isEmpty()) {
        report.add("reason", String.join("; ", history.choices()));
      }
      history.addNotices(report);
      LimitAdvice.addTo(report, problem, result.solution(), settings.tolerance());
      common.print(report, console);
    }
  }
}
