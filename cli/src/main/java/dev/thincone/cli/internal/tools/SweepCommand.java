package dev.thincone.cli.internal.tools;

import dev.thincone.cli.internal.options.CommonOptions;
import dev.thincone.cli.internal.options.SharedOptions.JsonOption;
import dev.thincone.cli.internal.options.SharedOptions.QuietOption;
import dev.thincone.cli.internal.options.SharedOptions.SeedOption;
import dev.thincone.cli.internal.options.SharedOptions.ThreadsOption;
import dev.thincone.cli.internal.options.SharedOptions.TimeLimitOption;
import dev.thincone.cli.internal.options.SharedOptions.ToleranceOption;
import dev.thincone.cli.internal.plot.Charts;
import dev.thincone.cli.internal.plot.TransitionPlot;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.Deadline;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.cli.internal.process.Failures;
import dev.thincone.cli.internal.process.Outputs;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.internal.SparkHook;
import dev.thincone.internal.Trial;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code thincone sweep}. */
@Command(
    description =
        "Runs matrix completion over a grid of random instances, each on one thread and by default for at most 60 s. Run it again to resume.")
public final class SweepCommand implements Callable<Integer> {
  /** The time limit of each trial, unless the user gives another. */
  private static final double TRIAL_SECONDS = 60;

  private final Console console;

  @Option(
      names = "--size",
      split = ",",
      required = true,
      paramLabel = "N",
      description = "Sides of the square matrices.")
  private List<Integer> sizes = List.of();

  @Option(
      names = "--rank",
      split = ",",
      required = true,
      paramLabel = "R",
      description = "Their ranks.")
  private List<Integer> ranks = List.of();

  @Option(
      names = "--rate",
      split = ",",
      required = true,
      paramLabel = "P",
      description = "Shares of the entries that are observed.")
  private List<Double> rates = List.of();

  @Option(
      names = "--noise",
      split = ",",
      paramLabel = "S",
      description = "Noise levels, against the entries' size (default: 0).")
  private List<Double> noises = List.of(0.0);

  @Option(
      names = "--trials",
      paramLabel = "N",
      description = "Instances in each cell of the grid (default: 10).")
  private int repeats = 10;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The CSV file, with a record for each trial.")
  private Path out = Path.of("");

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "The phase-transition plot (default: the CSV's name, with .png).")
  private @Nullable Path plot;

  @Mixin private ToleranceOption tolerance = new ToleranceOption();

  @Mixin private TimeLimitOption timeLimit = new TimeLimitOption();

  @Mixin private ThreadsOption threads = new ThreadsOption();

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Runs each trial as a Spark task, as in local[*] or spark://host:7077.")
  private @Nullable String master;

  @Mixin private SeedOption seed = new SeedOption();

  @Mixin private JsonOption json = new JsonOption();

  @Mixin private QuietOption quiet = new QuietOption();

  public SweepCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Settings settings =
        Settings.defaults()
            .withThreads(threads.value())
            .withTolerance(tolerance.value())
            .withTimeLimit(CommonOptions.duration(timeLimit.secondsOr(TRIAL_SECONDS)))
            .withCancellation(console.cancellation());
    List<Trial> grid = grid();
    Outputs.require(out, "--out", "csv");
    Path picture =
        plot != null
            ? plot
            : out.resolveSibling(String.valueOf(out.getFileName()).replaceFirst("(?i)csv$", "png"));
    Outputs.require(picture, "--plot", Charts.extensions());
    SweepTable table = SweepTable.open(out);
    List<Trial> pending = grid.stream().filter(trial -> table.outcome(trial).isEmpty()).toList();
    console.beforeSolve().run();
    var finished = new AtomicInteger();
    Trial.Sink sink =
        outcome -> {
          // A trial that was interrupted is left for the next run.
          if (!outcome.status().equals(Status.INTERRUPTED.label())) {
            record(outcome, table, finished.incrementAndGet() + "/" + pending.size());
          }
        };
    if (master == null) {
      runAll(pending, settings, sink);
    } else {
      runOnSpark(master, pending, settings, sink);
    }
    table.rewrite();
    List<Trial.Outcome> done =
        grid.stream().flatMap(trial -> table.outcome(trial).stream()).toList();
    if (!done.isEmpty()) {
      TransitionPlot.write(picture, done);
    }
    Report report =
        new Report()
            .add("trials", done.size())
            .add("resumed", grid.size() - pending.size())
            .add(
                "optimal",
                done.stream().filter(outcome -> outcome.status().equals("optimal")).count())
            .add("recovered", done.stream().filter(Trial.Outcome::recovered).count())
            .add("table", out.toString())
            .add("plot", picture.toString());
    json.print(report, console);
    return done.size() == grid.size() ? ExitCode.SUCCESS : ExitCode.INTERRUPTED;
  }

  /** Spark's tasks cannot see a cancellation, so after a signal they are no longer waited for. */
  private void runOnSpark(String url, List<Trial> pending, Settings settings, Trial.Sink sink)
      throws IOException {
    Deadline.untilCancelled(
        console.cancellation(),
        () -> {
          SparkHook.load().runTrials(url, pending, settings, sink);
          return true;
        });
  }

  private List<Trial> grid() {
    Checks.that(repeats > 0, "the number of trials must be positive", repeats);
    var trials = new TreeSet<>(SweepTable.ORDER);
    for (int size : sizes) {
      for (int rank : ranks) {
        for (double rate : rates) {
          for (double noise : noises) {
            IntStream.rangeClosed(1, repeats)
                .forEach(
                    repeat -> trials.add(new Trial(size, rank, rate, noise, repeat, seed.value())));
          }
        }
      }
    }
    return List.copyOf(trials);
  }

  /** Each trial runs on one thread, so that its result does not depend on how many there are. */
  private void runAll(List<Trial> pending, Settings settings, Trial.Sink sink)
      throws IOException, InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(settings.threads());
    try {
      List<Future<?>> futures = new ArrayList<>();
      for (Trial trial : pending) {
        futures.add(pool.submit(() -> runOne(trial, settings.withThreads(1), sink)));
      }
      for (Future<?> future : futures) {
        future.get();
      }
    } catch (ExecutionException e) {
      throw Failures.unwrapped(e);
    } finally {
      pool.shutdownNow();
    }
  }

  /** Runs a trial unless the sweep was cancelled, and tells whether it did. */
  private boolean runOne(Trial trial, Settings settings, Trial.Sink sink) throws IOException {
    if (console.cancellation().isCancelled()) {
      return false;
    }
    sink.accept(trial.run(settings));
    return true;
  }

  private void record(Trial.Outcome outcome, SweepTable table, String count) throws IOException {
    table.add(outcome);
    Trial trial = outcome.trial();
    if (!quiet.isSet()) {
      console
          .err()
          .println(
              String.format(
                  Locale.ROOT,
                  "%s  size %d, rank %d, rate %s, noise %s: %s, error %.1e",
                  count,
                  trial.size(),
                  trial.rank(),
                  trial.rate(),
                  trial.noise(),
                  outcome.status(),
                  outcome.error()));
    }
  }
}
