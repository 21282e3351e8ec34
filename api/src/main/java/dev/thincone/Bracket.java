package dev.thincone;

import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** Both sides of a discrete problem's minimum: a bound from its relaxation, and a good point. */
public final class Bracket implements Result {
  private final Application<Bracket> application;
  private final Solution solution;
  private final double lowerBound;
  private final int[] point;
  private final double value;

  /**
   * No feasible X of the relaxation has more than this trace, so that any multipliers give a bound.
   */
  Bracket(
      Application<Bracket> application,
      Solution solution,
      Settings settings,
      double trace,
      int[] point,
      double value) {
    this.application = application;
    this.solution = solution;
    this.point = point;
    this.value = value;
    Settings measuring = remaining(settings, solution);
    lowerBound =
        Thincone.measure(application.problem().withTraceBound(trace), solution.point(), measuring)
            .dualObjective();
  }

  /** Silent settings with what the solve has left of its time. Stopping only weakens the bound. */
  private static Settings remaining(Settings settings, Solution solution) {
    Settings plain =
        Settings.defaults()
            .withTolerance(settings.tolerance())
            .withThreads(settings.threads())
            .withBackend(settings.backend());
    Settings cancellable = settings.cancellation().map(plain::withCancellation).orElse(plain);
    return settings
        .timeLimit()
        .map(limit -> limit.minusNanos((long) (1e9 * solution.seconds())))
        .map(left -> cancellable.withTimeLimit(left.isNegative() ? Duration.ZERO : left))
        .orElse(cancellable);
  }

  @Override
  public Solution solution() {
    return solution;
  }

  /** A lower bound on the minimum. Up to rounding, it holds however the solve ended. */
  public double lowerBound() {
    return lowerBound;
  }

  /** The relaxation's solution, rounded and improved by local search. */
  public int[] point() {
    return point.clone();
  }

  /** The objective at that point, which is an upper bound. */
  public double value() {
    return value;
  }

  @Override
  public void write(Path file) throws IOException {
    application.write(
        file,
        solution,
        () ->
            BlockArchive.of(application.problem(), solution.point())
                .integers("point", i -> point[i], point.length));
  }
}
