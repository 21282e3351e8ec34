package dev.thincone.conic.internal.ipm;

import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.presolve.Presolve;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Candidate;
import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.driver.Examiner;
import dev.thincone.core.internal.driver.Iteration;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.Snapshot;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.judge.Evaluation;
import dev.thincone.core.internal.problem.PointData;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the central path until the judge accepts a point or a ray. */
final class CentralPath implements Iteration<Candidate, Solution> {

  /** A path whose relative distance from a ray is below this is searched for one. */
  private static final double NEAR_RAY = 1e-3;

  /**
   * Beyond the tolerance, the path ends after this many steps in which the error has not halved.
   */
  private static final int POLISH_PATIENCE = 2;

  /** An error of the scaled form that is below this counts as none. */
  private static final double VANISHED = 1e-30;

  /** An objective of the scaled form beyond this shows a path that runs off along a ray. */
  private static final double DIVERGED = 1e12;

  /** A step of at least this length shows that the path is still being followed. */
  private static final double LONG_STEP = 0.5;

  private final StageName stage;
  private final Presolve presolve;
  private final PathFollower path;
  private final Effort effort;
  private final MethodState state;
  private final Examiner examiner;
  private final SolveContext context;
  private final double tolerance;
  private final PathStall stall = new PathStall();
  private Consumer<HsdePoint> onBest = point -> {};
  private double bestError;
  private boolean stalled;
  private boolean diverged;
  private @Nullable Evaluation accepted;

  /**
   * The relative error of that point, and the steps in a row since then that have not halved the
   * error.
   */
  private double acceptedError = Double.POSITIVE_INFINITY;

  private int idle;
  private double lastError = Double.POSITIVE_INFINITY;

  /** The best point that may be optimal and has not been put before the judge. */
  private @Nullable Residuals waiting;

  /**
   * What a path costs, and how far it goes.
   *
   * @param stepCost the cost of a step, as {@link Costs} counts
   * @param aim the relative error that is sought even if the judge would accept more
   */
  record Effort(double stepCost, double aim) {}

  /** Goes on from a saved state, which it takes over. */
  CentralPath(
      StageName stage,
      Presolve presolve,
      PathFollower path,
      Effort effort,
      MethodState state,
      Examiner examiner,
      SolveContext context) {
    this.stage = stage;
    this.presolve = presolve;
    this.path = path;
    this.effort = effort;
    this.state = state;
    this.examiner = examiner;
    this.context = context;
    tolerance = context.settings().tolerance();
    path.resume(state.array("path"));
    bestError = path.residuals().error();
  }

  /** Tells this listener the present point, and each later one of less error. */
  void onBest(Consumer<HsdePoint> listener) {
    onBest = listener;
    listener.accept(path.residuals().point());
  }

  @Override
  public Optional<Step<Candidate, Solution>> step() {
    context.settings().listener().onTask("factoring the normal equations");
    double length = path.step();
    Costs.count(context, effort.stepCost());
    context.countStep();
    Residuals now = path.residuals();
    if (now.error() < bestError) {
      bestError = now.error();
      onBest.accept(now.point());
    }
    watchForDivergence(now);
    // A part that is tiny in the scaled form is solved only as μ falls on, long after the norms.
    double mu = length >= LONG_STEP ? now.point().complementarity() : Double.POSITIVE_INFINITY;
    double[] errors = {now.error(), now.primalError(), now.rayError(), mu};
    Arrays.setAll(errors, k -> Math.max(VANISHED, errors[k]));
    stalled = stall.hasStalled(length, errors);
    Estimate estimate =
        examiner.inUsersTerms(estimate(now, length), () -> presolve.point(now.point().iterate()));
    // Errors within the tolerance say nothing across forms, so they tie.
    double rank =
        Math.max(now.error(), now.error() == bestError ? tolerance : Math.nextUp(tolerance));
    Optional<Solution> verdict = accept(now).or(() -> proveInfeasible(now));
    return Optional.of(
        new Step<>(estimate, candidate(stage, presolve, examiner, now.point()), rank, verdict));
  }

  /** Withdraws an accepted point if the user's dual objective then grows without end. */
  private void watchForDivergence(Residuals now) {
    double dual = presolve.isDual() ? -now.primalObjective() : now.dualObjective();
    if (!diverged && dual > DIVERGED && now.rayError() <= NEAR_RAY) {
      diverged = true;
      examiner.judge().suspectInfeasibility();
      accepted = null;
      acceptedError = Double.POSITIVE_INFINITY;
    }
  }

  /** Static, so that a kept point does not keep the factorisation. */
  private static Candidate candidate(
      StageName stage, Presolve presolve, Examiner examiner, HsdePoint point) {
    return new Candidate(
        stage,
        () ->
            examiner
                .judge()
                .evaluate(examiner.restatement().lift(presolve.point(point.iterate()))));
  }

  @Override
  public boolean hasStalled() {
    return stalled || idle >= POLISH_PATIENCE;
  }

  @Override
  public Optional<Solution> reserve() {
    Status reason = context.limitMet().orElse(Status.STALLED);
    return (context.mustStop() ? Optional.<Solution>empty() : submitWaiting())
        .or(
            () ->
                Optional.ofNullable(accepted)
                    .map(point -> examiner.judge().conclude(point, reason, stage)));
  }

  @Override
  public Optional<Snapshot> snapshot() {
    PointData point =
        examiner.restatement().lift(presolve.point(path.residuals().point().iterate()));
    return Optional.of(new Snapshot(stage, point, state.put("path", path.state())));
  }

  /**
   * The verdict on a point that is accepted and good enough. One that falls short of the aim, or
   * whose gap is small only by cancellation, is kept in reserve, and the path goes on.
   */
  private Optional<Solution> accept(Residuals now) {
    double error = now.relativeError();
    boolean halved = error < lastError / 2;
    lastError = error;
    idle = accepted != null && bestError <= tolerance && !halved ? idle + 1 : 0;
    if (now.gap() <= tolerance
        && error < (waiting == null ? acceptedError : waiting.relativeError())) {
      waiting = now;
    }
    // While the path gains quickly, the judge's time would go into points that are soon surpassed.
    if (waiting == null || (halved && error > effort.aim())) {
      return Optional.empty();
    }
    boolean settled = waiting.error() <= tolerance;
    boolean isCurrent = waiting.relativeError() == error;
    return submitWaiting()
        .or(
            () ->
                settled && isCurrent && !context.mustStop()
                    ? submit(path.mended(), error)
                    : Optional.empty())
        .filter(solution -> settled && acceptedError <= effort.aim());
  }

  private Optional<Solution> submitWaiting() {
    Optional<Residuals> point = Optional.ofNullable(waiting);
    waiting = null;
    return point.flatMap(at -> submit(at.point(), at.relativeError()));
  }

  private Optional<Solution> submit(HsdePoint point, double error) {
    Evaluation evaluation = candidate(stage, presolve, examiner, point).evaluation().get();
    Optional<Solution> optimal = examiner.judge().accept(evaluation, stage);
    if (optimal.isPresent()) {
      accepted = evaluation;
      acceptedError = error;
    }
    return optimal;
  }

  private Optional<Solution> proveInfeasible(Residuals now) {
    if (!(now.rayError() <= NEAR_RAY)) {
      return Optional.empty();
    }
    return Stream.of(now.point(), path.limit())
        .flatMap(
            point ->
                Stream.of(
                    Iterate.dualRay(point.y(), point.z()),
                    Iterate.primalRay(point.x(), point.y().length)))
        .filter(presolve.form()::isRay)
        .flatMap(ray -> examiner.proveInfeasible(presolve.point(ray), stage).stream())
        .findFirst();
  }

  private Estimate estimate(Residuals now, double length) {
    ConicForm form = presolve.form();
    return new Estimate(
        context.countIteration(),
        context.seconds(),
        context.passes(),
        IntStream.range(0, form.cones().psd().count())
            .map(form.cones().psd()::order)
            .max()
            .orElse(0),
        form.reported(presolve.isDual() ? now.dualObjective() : now.primalObjective()),
        form.reported(presolve.isDual() ? now.primalObjective() : now.dualObjective()),
        length,
        now.primalError(),
        now.dualError(),
        Math.max(now.gap(), now.doubt()));
  }
}
