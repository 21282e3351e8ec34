package dev.thincone.cli.internal.solve;

import dev.thincone.Noise;
import dev.thincone.cli.internal.options.CommonOptions;
import dev.thincone.cli.internal.options.NoiseOptions;
import dev.thincone.cli.internal.options.SharedOptions.JsonOption;
import dev.thincone.cli.internal.options.SharedOptions.QuietOption;
import dev.thincone.cli.internal.options.SharedOptions.SeedOption;
import dev.thincone.cli.internal.options.SharedOptions.TimeLimitOption;
import dev.thincone.cli.internal.options.SharedOptions.ToleranceOption;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.cli.internal.report.History;
import dev.thincone.cli.internal.report.ProgressPrinter;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.internal.SparkHook;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code thincone cluster}. */
@Command(description = "Solves theta, max-cut or completion on Spark, which holds the constraints.")
public final class ClusterCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(index = "0", paramLabel = "KIND", description = "theta, maxcut or complete.")
  private SparkHook.Kind kind = SparkHook.Kind.THETA;

  @Parameters(
      index = "1",
      paramLabel = "INPUT",
      description = "Parquet or .csv, of edges or entries; or hamming:D.")
  private String input = "";

  @Option(
      names = "--master",
      paramLabel = "MASTER",
      description = "Spark's master (default: that of spark-submit, or local[*]).")
  private @Nullable String master;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "A new folder for factors and multipliers, as Parquet.")
  private @Nullable String out;

  @Option(
      names = "--predict",
      paramLabel = "INPUT",
      description = "Rows and columns whose predictions also go there.")
  private @Nullable String predict;

  @Option(
      names = "--scratch",
      paramLabel = "FOLDER",
      description =
          "A folder that all executors share, for Spark's checkpoints; a local master needs none.")
  private @Nullable String scratch;

  @Option(
      names = "--grid",
      split = "x",
      paramLabel = "N",
      description = "Blocks down and across, as in 4x3 (default: about one block for each core).")
  private List<Integer> grid = List.of();

  @Mixin private ToleranceOption tolerance = new ToleranceOption();

  @Mixin private TimeLimitOption timeLimit = new TimeLimitOption();

  @Mixin private SeedOption seed = new SeedOption();

  @Mixin private JsonOption json = new JsonOption();

  @Mixin private QuietOption quiet = new QuietOption();

  @Mixin private NoiseOptions noise = new NoiseOptions();

  public ClusterCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    SparkHook.Job job = job();
    SparkHook hook = SparkHook.load();
    var progress = new ProgressPrinter(console.err());
    var history = new History(quiet.isSet() ? unseen -> {} : progress);
    Settings settings =
        Settings.defaults()
            .withTolerance(tolerance.value())
            .withSeed(seed.value())
            .withTimeLimit(CommonOptions.duration(timeLimit.seconds()))
            .withListener(history);
    if (!quiet.isSet()) {
      progress.begin();
    }
    List<Solution> found = new ArrayList<>();
    try {
      hook.solve(job, settings, found::add);
    } finally {
      // Even if a file cannot be written, the figures are printed.
      for (Solution solution : found) {
        Report report = Report.of(solution).withEffort(solution);
        history.addNotices(report);
        json.print(report, console);
      }
    }
    return ExitCode.of(found.get(0).status());
  }

  private SparkHook.Job job() {
    if (kind != SparkHook.Kind.COMPLETE
        && (predict != null || !noise.noise().equals(Noise.none()))) {
      throw new IllegalArgumentException(
          "--predict, --noise-bound and --regularization are for complete");
    }
    if (predict != null && out == null) {
      throw new IllegalArgumentException("--predict needs --out, where the predictions go");
    }
    Checks.that(grid.isEmpty() || grid.size() == 2, "--grid must be two numbers, as in 4x3", grid);
    return new SparkHook.Job(kind, input, noise.noise(), predict, out, master, scratch, grid);
  }
}
