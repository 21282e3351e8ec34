package dev.thincone.cli.internal.options;

import dev.thincone.Thincone;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.CertifiedBound;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.core.internal.problem.ProblemData;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that solving and verifying share. */
public final class CommonOptions {
  @Option(
      names = "--tol",
      paramLabel = "TOL",
      description = "What the residuals and the gap must reach (default: 1e-5).")
  private double tolerance = Settings.defaults().tolerance();

  @Option(
      names = "--trace-bound",
      paramLabel = "TAU",
      description = "Adds tr X <= TAU, in place of a file's own bound.")
  private @Nullable Double traceBound;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use (default: all processors).")
  private int threads = Settings.defaults().threads();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of every random choice (default: 0).")
  private long seed;

  @Option(
      names = "--certify",
      description = "Also proves a bound on the optimum that holds despite rounding.")
  private boolean certify;

  @Option(names = "--json", description = "Prints the result as one JSON object.")
  private boolean json;

  @Option(names = "--quiet", description = "Prints no progress.")
  private boolean quiet;

  /** A time limit; one beyond three centuries is cut to that. */
  public static Duration duration(double seconds) {
    Checks.that(seconds >= 0, "time limit must not be negative", seconds);
    return Duration.ofNanos((long) (1e9 * seconds));
  }

  public Settings settings() {
    return Settings.defaults().withTolerance(tolerance).withThreads(threads).withSeed(seed);
  }

  public Problem bounded(Problem problem) {
    return traceBound == null ? problem : problem.withTraceBound(traceBound);
  }

  /** Adds the certified bound, if one was asked for. */
  public void certify(Problem problem, Point point, Settings settings, Report report) {
    if (!certify) {
      return;
    }
    CertifiedBound bound = Thincone.certify(problem, point, settings);
    report
        .add(Report.CERTIFIED_BOUND, bound.value())
        .add("certified_by", bound.proof().label())
        .add("failure_probability", bound.failureProbability());
    if (bound.proof() == CertifiedBound.Proof.NONE && ProblemData.of(problem).isSemidefinite()) {
      report.add("hint", "with --trace-bound, any multipliers give a certified bound");
    }
  }

  public boolean isJson() {
    return json;
  }

  public boolean isQuiet() {
    return quiet;
  }

  public void print(Report report, Console console) throws IOException {
    console.out().println(json ? report.toJson() : report.toText());
  }
}
