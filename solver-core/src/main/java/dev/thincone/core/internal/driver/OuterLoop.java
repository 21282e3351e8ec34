package dev.thincone.core.internal.driver;

import dev.thincone.core.Method;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.Recorder;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.Evaluation;
import dev.thincone.core.internal.judge.Examination;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.Hints;
import dev.thincone.core.internal.problem.PointData;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The method of multipliers: minimise, update the multipliers, measure, and adapt the penalty. */
public final class OuterLoop {
  /**
   * The share of a solve's work that may go into measuring points that are known to fail. Lanczos
   * is some ten times slower for its arithmetic than a pass on a wide factor.
   */
  private static final double MEASURING_SHARE = 0.003;

  private final Method method;
  private final InnerSolver inner;
  private final Schedule schedule;
  private final Judge judge;
  private final Hints hints;
  private final SolveContext context;
  private final StallRule stall = new StallRule();
  private boolean advised;
  private @Nullable Evaluation best;
  private double bestError = Double.POSITIVE_INFINITY;

  /** Of the points that the judge has refused, the one with the least certified gap. */
  private @Nullable Examination examined;

  private double certifiedGap = Double.NaN;
  private final long firstWork;
  private long judgeWork;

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
    firstWork = context.work();
  }

  /**
   * Iterates until the judge accepts a point or a ray, or a limit is met. A warm start is tried
   * first.
   *
   * @param budget the work, as passes count it, after which the method counts as stalled
   */
  public Attempt run(@Nullable PointData start, double budget) {
    return Optional.ofNullable(start)
        .flatMap(point -> judge.accept(judge.evaluate(point), method))
        .map(Attempt::decided)
        .orElseGet(() -> iterate((double) context.work() + budget));
  }

  private Attempt iterate(double workLimit) {
    schedule.resume(context.recorder().takeState(method));
    for (int iteration = 1; ; iteration++) {
      context.settings().listener().onTask("minimising the augmented Lagrangian");
      InnerSolver.Outcome outcome = inner.advance(schedule.penalty(), schedule.accuracy());
      Evaluation evaluation = judge.evaluate(inner.point());
      Estimate estimate = Estimate.of(evaluation, outcome.dualError(), judge, context);
      Evaluation bestSoFar = keepBest(evaluation, estimate);
      Optional<Solution> verdict =
          examineAndReport(evaluation, estimate)
              .or(() -> inner.ray().flatMap(ray -> judge.proveInfeasible(ray, method)));
      if (verdict.isPresent()) {
        return Attempt.decided(verdict.get());
      }
      Optional<Status> limit = context.limitMet();
      context
          .recorder()
          .offer(
              () -> new Recorder.Snapshot(method, evaluation.point(), schedule.state()),
              limit.isPresent());
      double error = Math.max(estimate.error(), context.settings().tolerance());
      if (limit.isPresent()
          || stall.hasStalled(iteration, error)
          || (double) context.work() > workLimit) {
        return new Attempt.Open(
            method, bestSoFar, bestError, limit.orElse(Status.STALLED), examined);
      }
      schedule.update(estimate, outcome);
    }
  }

  /** Reports an iteration, after putting its point before the judge if it looks optimal. */
  private Optional<Solution> examineAndReport(Evaluation evaluation, Estimate estimate) {
    if (!(estimate.error() <= context.settings().tolerance())) {
      report(estimate.withCertifiedGap(certifiedGap));
      return Optional.empty();
    }
    context.settings().listener().onTask(Judge.TASK);
    long before = context.work();
    Examination examination = judge.examine(evaluation, method, measuringAllowance());
    judgeWork += context.work() - before;
    certifiedGap = examination.certifiedGap();
    report(estimate.examined(examination));
    if (examination.passed()) {
      return Optional.of(examination.solution());
    }
    inner.rejected();
    if (judge.remembersPoints() && (examined == null || certifiedGap < examined.certifiedGap())) {
      examined = examination;
    }
    return Optional.empty();
  }

  /** What the judge may spend on the gap of a point that fails. */
  private double measuringAllowance() {
    return Math.max(
        0, MEASURING_SHARE * (double) (context.work() - firstWork) - (double) judgeWork);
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

  /** Errors within the tolerance tie, and a tie goes to the later point, the better converged. */
  private Evaluation keepBest(Evaluation evaluation, Estimate estimate) {
    double error = Math.max(estimate.error(), context.settings().tolerance());
    if (best == null || error <= bestError || !judge.remembersPoints()) {
      best = evaluation;
      bestError = error;
    }
    return best;
  }
}
