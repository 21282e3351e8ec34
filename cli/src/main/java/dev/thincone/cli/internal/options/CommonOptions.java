package dev.thincone.cli.internal.options;

import dev.thincone.Thincone;
import dev.thincone.cli.internal.options.SharedOptions.JsonOption;
import dev.thincone.cli.internal.options.SharedOptions.QuietOption;
import dev.thincone.cli.internal.options.SharedOptions.SeedOption;
import dev.thincone.cli.internal.options.SharedOptions.ThreadsOption;
import dev.thincone.cli.internal.options.SharedOptions.ToleranceOption;
import dev.thincone.cli.internal.options.SharedOptions.TraceBoundOption;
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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that solving and verifying share. */
public final class CommonOptions {
  @Mixin private ToleranceOption tolerance = new ToleranceOption();

  @Mixin private TraceBoundOption traceBound = new TraceBoundOption();

  @Mixin private ThreadsOption threads = new ThreadsOption();

  @Mixin private SeedOption seed = new SeedOption();

  @Option(
      names = "--certify",
      description = "Also proves a bound on the optimum that holds despite rounding.")
  private boolean certify;

  @Mixin private JsonOption json = new JsonOption();

  @Mixin private QuietOption quiet = new QuietOption();

  /** Seconds as a duration. Infinity becomes the longest one that nanoseconds hold, 292 years. */
  public static Duration duration(double seconds) {
    Checks.that(seconds >= 0, "time limit must not be negative", seconds);
    return Duration.ofNanos((long) (1e9 * seconds));
  }

  public Settings settings() {
    return Settings.defaults()
        .withTolerance(tolerance.value())
        .withThreads(threads.value())
        .withSeed(seed.value());
  }

  public Problem bounded(Problem problem) {
    return traceBound.applyTo(problem);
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
    return json.isSet();
  }

  public boolean isQuiet() {
    return quiet.isSet();
  }

  public void print(Report report, Console console) throws IOException {
    json.print(report, console);
  }
}
