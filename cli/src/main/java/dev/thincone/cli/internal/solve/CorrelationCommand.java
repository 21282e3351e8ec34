package dev.thincone.cli.internal.solve;

import dev.thincone.NearestCorrelation;
import dev.thincone.cli.internal.options.CommonOptions;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.cli.internal.process.Outputs;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Settings;
import dev.thincone.datasets.internal.csv.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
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

  @Option(
      names = "--tol",
      paramLabel = "TOL",
      description = "What the gap must reach (default: 1e-5).")
  private double tolerance = Settings.defaults().tolerance();

  @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Stops after this long.")
  private double timeLimit = Double.POSITIVE_INFINITY;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use (default: all processors).")
  private int threads = Settings.defaults().threads();

  @Option(names = "--json", description = "Prints the result as one JSON object.")
  private boolean json;

  public CorrelationCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Settings settings =
        Settings.defaults()
            .withTolerance(tolerance)
            .withThreads(threads)
            .withTimeLimit(CommonOptions.duration(timeLimit))
            .withCancellation(console.cancellation());
    Outputs.require(out, "--out", "csv");
    NearestCorrelation problem = load();
    console.beforeSolve().run();
    long started = System.nanoTime();
    NearestCorrelation.Answer answer = problem.solve(settings);
    Report report =
        new Report()
            .add("status", answer.status().label())
            .add("primal_objective", answer.objective())
            .add("dual_objective", answer.lowerBound())
            .add("gap", answer.gap())
            .add("iterations", answer.iterations())
            .add("newton_steps", answer.newtonSteps())
            .add("seconds", (System.nanoTime() - started) / 1e9);
    console.out().println(json ? report.toJson() : report.toText());
    if (out != null) {
      Tables.write(out, answer.matrix());
    }
    return ExitCode.of(answer.status());
  }

  private NearestCorrelation load() throws IOException {
    double[][] target = Tables.read(file);
    try {
      return weights == null
          ? NearestCorrelation.of(target)
          : NearestCorrelation.of(target, Tables.read(weights));
    } catch (IllegalArgumentException misfit) {
      throw new IOException(
          file + (weights == null ? "" : " and " + weights) + ": " + misfit.getMessage(), misfit);
    }
  }
}
