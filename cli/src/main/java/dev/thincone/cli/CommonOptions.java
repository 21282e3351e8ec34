package dev.thincone.cli;

import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.model.Checks;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that solving and verifying share. */
final class CommonOptions {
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

  @Option(names = "--json", description = "Prints the result as one JSON object.")
  private boolean json;

  @Option(names = "--quiet", description = "Prints no progress.")
  private boolean quiet;

  /** A time limit; one beyond three centuries is cut to that. */
  static Duration duration(double seconds) {
    Checks.that(seconds >= 0, "time limit must not be negative", seconds);
    return Duration.ofNanos((long) (1e9 * seconds));
  }

  Settings settings() {
    return Settings.defaults().withTolerance(tolerance).withThreads(threads).withSeed(seed);
  }

  Problem bounded(Problem problem) {
    return traceBound == null ? problem : problem.withTraceBound(traceBound);
  }

  boolean isJson() {
    return json;
  }

  boolean isQuiet() {
    return quiet;
  }

  void print(Report report, Console console) throws IOException {
    console.out().println(json ? report.toJson() : report.toText());
  }
}
