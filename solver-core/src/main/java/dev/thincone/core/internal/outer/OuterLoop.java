package dev.thincone.core.internal.outer;

import dev.thincone.core.Method;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.Recorder;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.judge.Screening;
import dev.thincone.core.internal.model.Hints;
import dev.thincone.core.internal.model.PointData;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The method of multipliers: minimise, update the multipliers, measure, and adapt the penalty. */
public final class OuterLoop {
  private final Method method;
  private final InnerSolver inner;
  private final Schedule schedule;
  private final Judge judge;
  private final Hints hints;
  private final SolveContext context;
  private final StallRule stall = new StallRule();
  private boolean advised;
  private @Nullable Screening best;
  private double bestError = Double.POSITIVE_INFINITY;

  /** Prepares one solve. */
  public OuterLoop(
      Method method,
      InnerSolver inner,
      Schedule schedule,
      Judge judge,
      Hints hints,
      SolveContext context) {
    this.hints = hints;
    this.method = method;
    this.inner = inner;
    this.schedule = schedule;
    this.judge = judge;
    this.context = context;
  }

  /**
   * Iterates until the judge accepts a point or a ray, or a limit is met. A warm start is tried
   * first.
   *
   * @param budget the work, as passes count it, after which the method counts as stalled
   */
  public Attempt run(@Nullable PointData start, double budget) {
    return Optional.ofNullable(start)
        .flatMap(point -> judge.certify(judge.screen(point), method))
        .map(Attempt::decided)
        .orElseGet(() -> iterate((double) context.work() + budget));
  }

  private Attempt iterate(double workLimit) {
    schedule.resume(context.recorder().takeState(method));
    for (int iteration = 1; ; iteration++) {
      InnerSolver.Outcome outcome = inner.advance(schedule.penalty(), schedule.accuracy());
      Screening screening = judge.screen(inner.point());
      Estimate estimate = estimate(screening, outcome);
      report(estimate);
      Screening bestSoFar = keepBest(screening, estimate);
      Optional<Solution> verdict =
          certify(screening, estimate)
              .or(() -> inner.ray().flatMap(ray -> judge.refute(ray, method)));
      if (verdict.isPresent()) {
        return Attempt.decided(verdict.get());
      }
      Optional<Status> limit = context.limitMet();
      context
          .recorder()
          .offer(
              () -> new Recorder.Snapshot(method, screening.point(), schedule.state()),
              limit.isPresent());
      double error = Math.max(estimate.error(), context.settings().tolerance());
      if (limit.isPresent()
          || stall.hasStalled(iteration, error)
          || (double) context.work() > workLimit) {
        return new Attempt.Open(method, bestSoFar, bestError, limit.orElse(Status.STALLED));
      }
      schedule.update(estimate, outcome);
    }
  }

  private Optional<Solution> certify(Screening screening, Estimate estimate) {
    if (!(estimate.error() <= context.settings().tolerance())) {
      return Optional.empty();
    }
    Optional<Solution> optimal = judge.certify(screening, method);
    if (optimal.isEmpty()) {
      inner.refuted();
    }
    return optimal;
  }

  private void report(Estimate estimate) {
    context.settings().listener().onProgress(estimate);
    if (!advised && estimate.rank() >= hints.highRank()) {
      advised = true;
      context
          .settings()
          .listener()
          .onNotice("the rank has reached " + estimate.rank() + ": " + hints.advice());
    }
  }

  private Estimate estimate(Screening screening, InnerSolver.Outcome outcome) {
    return new Estimate(
        context.countIteration(),
        context.seconds(),
        context.passes(),
        judge.rank(screening.point()),
        screening.objective(),
        judge.plainDualObjective(screening),
        1,
        judge.residual(screening),
        outcome.dualError(),
        judge.hopedGap(screening));
  }

  /** Errors within the tolerance tie, and a tie goes to the later point, the better converged. */
  private Screening keepBest(Screening screening, Estimate estimate) {
    double error = Math.max(estimate.error(), context.settings().tolerance());
    if (best == null || error <= bestError || !judge.remembersPoints()) {
      best = screening;
      bestError = error;
    }
    return best;
  }
}
