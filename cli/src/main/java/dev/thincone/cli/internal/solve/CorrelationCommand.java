package dev.thincone.cli.internal.solve;

import dev.thincone.NearestCorrelation;
import dev.thincone.cli.internal.options.CommonOptions;
import dev.thincone.cli.internal.options.CorrelationInput;
import dev.thincone.cli.internal.options.InputOptions;
import dev.thincone.cli.internal.options.SharedOptions.JsonOption;
import dev.thincone.cli.internal.options.SharedOptions.QuietOption;
import dev.thincone.cli.internal.options.SharedOptions.ThreadsOption;
import dev.thincone.cli.internal.options.SharedOptions.TimeLimitOption;
import dev.thincone.cli.internal.options.SharedOptions.ToleranceOption;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.Deadline;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.cli.internal.process.Outputs;
import dev.thincone.cli.internal.report.History;
import dev.thincone.cli.internal.report.ProgressPrinter;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Settings;
import dev.thincone.datasets.internal.csv.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code thincone correlation}. */
@Command(description = "Finds the correlation matrix nearest to a symmetric matrix.")
public final class CorrelationCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "TABLE", description = "The matrix, parted by commas or blanks.")
  private Path file = Path.of("");

  @Option(names = "--weights", paramLabel = "TABLE", description = "A weight for each entry.")
  private @Nullable Path weights;

  @Option(names = "--out", paramLabel = "FILE", description = "Writes the matrix, as .csv.")
  private @Nullable Path out;

  @Mixin private ToleranceOption tolerance = new ToleranceOption();

  @Mixin private TimeLimitOption timeLimit = new TimeLimitOption();

  @Mixin private ThreadsOption threads = new ThreadsOption();

  @Mixin private JsonOption json = new JsonOption();

  @Mixin private QuietOption quiet = new QuietOption();
  @Mixin private InputOptions input = new InputOptions();

  public CorrelationCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    long started = System.nanoTime();
    Duration limit = CommonOptions.duration(timeLimit.seconds());
    var progress = new ProgressPrinter(console.err());
    var history = new History(quiet.isSet() ? unseen -> {} : progress);
    Settings settings =
        Settings.defaults()
            .withTolerance(tolerance.value())
            .withThreads(threads.value())
            .withCancellation(console.cancellation())
            .withListener(history);
    Outputs.require(out, "--out", "csv");
    List<String> notes = new ArrayList<>();
    Optional<CorrelationInput> loaded =
        Deadline.within(
            timeLimit.seconds(), () -> CorrelationInput.read(input, file, weights, notes::add));
    if (loaded.isEmpty()) {
      json.print(Deadline.missed(settings.method(), started), console);
      return ExitCode.LIMIT;
    }
    notes.forEach(history::onNotice);
    if (!quiet.isSet()) {
      progress.begin();
    }
    console.beforeSolve().run();
    long solving = System.nanoTime();
    Duration left = limit.minusNanos(solving - started);
    NearestCorrelation.Answer answer =
        loaded
            .get()
            .problem()
            .solve(settings.withTimeLimit(left.isNegative() ? Duration.ZERO : left));
    Report report =
        new Report()
            .add("status", answer.status().label())
            .add("primal_objective", answer.objective())
            .add("dual_objective", answer.lowerBound())
            .add("gap", answer.gap())
            .add("iterations", answer.iterations())
            .add("newton_steps", answer.newtonSteps())
            .add("seconds", Deadline.secondsSince(solving));
    history.addNotices(report);
    json.print(report, console);
    if (out != null) {
      Tables.write(out, answer.matrix());
    }
    return ExitCode.of(answer.status());
  }
}
