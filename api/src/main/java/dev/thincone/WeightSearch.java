package dev.thincone;

import dev.thincone.core.Point;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.Observations;
import dev.thincone.internal.completion.PathClock;
import dev.thincone.internal.completion.WeightGrid;
import dev.thincone.lowrank.internal.special.completion.LargestWeight;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Chooses a completion's weight by the error on validation entries, along a {@link WeightGrid}. */
final class WeightSearch {
  /**
   * The share of the entries that validates. The rest then wants nearly the weight of the whole.
   */
  private static final double VALIDATION_SHARE = 0.1;

  /** With fewer entries, that share is less than one. */
  private static final int FEWEST_ENTRIES = 10;

  /** The validation error moves far less within this gap than from one weight to the next. */
  private static final double TOLERANCE = 1e-3;

  /** The share of a time limit that the search may take; the rest is left for the last solve. */
  private static final double SHARE_OF_TIME = 2.0 / 3;

  /** Values are off centre if means leave less than this share of them: half of the squares. */
  private static final double OFF_CENTRE = Math.sqrt(0.5);

  private final Observations entries;
  private final CompletionOptions options;
  private final Completion whole;

  /**
   * The outcome.
   *
   * @param best the fit with the least validation error
   * @param complete whether the search ended by its own rule, and not by a limit
   */
  record Choice(CompletedMatrix best, List<PathStep> steps, boolean complete) {}

  WeightSearch(Observations entries, CompletionOptions options, Completion whole) {
    Checks.that(
        whole.problem().rowCount() >= FEWEST_ENTRIES,
        "choosing a weight takes at least " + FEWEST_ENTRIES + " entries to fit",
        whole.problem().rowCount());
    this.entries = entries;
    this.options = options;
    this.whole = whole;
  }

  Choice run(PathClock clock) {
    Completion part = whole.withValidation(entries, options, VALIDATION_SHARE, clock.seed());
    adviseCentering(part, clock);
    var grid = new WeightGrid(largestWeight(part, clock));
    List<PathStep> steps = new ArrayList<>();
    CompletedMatrix latest = part.regularized(grid.weight()).solve(loose(clock));
    CompletedMatrix best = latest;
    // The first fit is zero, however early its solve is stopped. A later one must have finished.
    do {
      var step = new PathStep(latest);
      steps.add(step);
      best = grid.record(step.trainingRmse(), step.heldOutRmse()) ? latest : best;
      if (grid.isDone()) {
        return new Choice(best, steps, true);
      }
      if (wasStopped(latest.solution().status())) {
        break;
      }
      Point start = part.startAt(latest);
      latest = part.regularized(grid.weight()).solve(loose(clock), start);
    } while (!wasStopped(latest.solution().status()));
    return new Choice(best, steps, false);
  }

  private static boolean wasStopped(Status status) {
    return status == Status.TIME_LIMIT || status == Status.INTERRUPTED;
  }

  private static Settings loose(PathClock clock) {
    Settings settings = clock.step(SHARE_OF_TIME);
    return settings.withTolerance(Math.max(TOLERANCE, settings.tolerance()));
  }

  private static double largestWeight(Completion part, PathClock clock) {
    Settings silent = clock.step(1).withThreads(1).withListener(Settings.defaults().listener());
    try (var context = new SolveContext(silent)) {
      return LargestWeight.of(ProblemData.of(part.problem()), context);
    }
  }

  /** Warns before the search, which is long on such values, and ends at a poor predictor. */
  private void adviseCentering(Completion part, PathClock clock) {
    HoldoutError zero = part.test((row, column) -> 0).orElseThrow();
    double means = Math.min(zero.rowMeanRmse(), zero.columnMeanRmse());
    if (options.centering() == CompletionOptions.Centering.NONE
        && means < OFF_CENTRE * zero.rmse()) {
      clock.notice(
          String.format(
              Locale.ROOT,
              "the values are not centred on zero: plain row or column means have a validation RMSE of %.3g;"
                  + " if the completion does no better, use --center (Centering.OFFSETS in the API)",
              means));
    }
  }
}
