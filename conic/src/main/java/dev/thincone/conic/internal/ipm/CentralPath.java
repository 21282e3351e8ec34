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

/** Follows the central path until the judge accepts a point or a ray. */
final class CentralPath implements Iteration<Candidate, Solution> {

  /** A path whose relative distance from a ray is below this is searched for one. */
  private static final double NEAR_RAY = 1e-3;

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
  private final Polishing<Accepted> polishing;
  private final PathStall stall = new PathStall();
  private Consumer<HsdePoint> onBest = point -> {};
  private double bestError;
  private boolean stalled;
  private boolean diverged;

  /** A point that the judge has accepted, and its verdict at that time. */
  private record Accepted(Evaluation evaluation, Solution solution) {}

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
    polishing = new Polishing<>(tolerance, effort.aim());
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
    double standing =
        Math.max(now.error(), now.error() == bestError ? tolerance : Math.nextUp(tolerance));
    Optional<Solution> verdict =
        polishing
            .offer(offer(now, estimate))
            .map(Accepted::solution)
            .or(() -> proveInfeasible(now));
    return Optional.of(
        new Step<>(estimate, candidate(stage, presolve, examiner, now.point()), standing, verdict));
  }

  /** Withdraws an accepted point if the user's dual objective then grows without end. */
  private void watchForDivergence(Residuals now) {
    double dual = presolve.isDual() ? -now.primalObjective() : now.dualObjective();
    if (!diverged && dual > DIVERGED && now.rayError() <= NEAR_RAY) {
      diverged = true;
      examiner.judge().suspectInfeasibility();
      polishing.withdraw();
    }
  }

  /** Static, so that a kept point does not keep the factorisation. */
  private static Candidate candidate(
      StageName stage, Presolve presolve, Examiner examiner, HsdePoint point) {
    return new Candidate(stage, () -> examiner.judge().evaluate(lift(presolve, examiner, point)));
  }

  /** A point of the embedding as one of the problem as given. */
  private static PointData lift(Presolve presolve, Examiner examiner, HsdePoint point) {
    return examiner.restatement().lift(presolve.point(point.iterate()));
  }

  @Override
  public boolean hasStalled() {
    return stalled || polishing.hasStalled();
  }

  @Override
  public Optional<Solution> reserve() {
    Status reason = context.limitMet().orElse(Status.STALLED);
    return (context.mustStop() ? Optional.<Accepted>empty() : polishing.submitWaiting())
        .map(Accepted::solution)
        .or(
            () ->
                polishing
                    .reserve()
                    .map(kept -> examiner.judge().conclude(kept.evaluation(), reason, stage)));
  }

  @Override
  public Optional<Snapshot> snapshot() {
    PointData point = lift(presolve, examiner, path.residuals().point());
    return Optional.of(new Snapshot(stage, point, state.put("path", path.state())));
  }

  private Polishing.Offer<Accepted> offer(Residuals now, Estimate estimate) {
    var quality =
        new Polishing.Quality(
            now.relativeError(),
            now.gap() <= tolerance,
            now.error() <= tolerance,
            estimate.primalObjective(),
            estimate.dualObjective());
    return new Polishing.Offer<>(
        quality,
        () -> submit(now.point()),
        () -> context.mustStop() ? Optional.empty() : submit(path.mended()));
  }

  private Optional<Accepted> submit(HsdePoint point) {
    return accept(lift(presolve, examiner, point)).map(this::withExactZeros);
  }

  private Accepted withExactZeros(Accepted found) {
    return HomogeneousParts.atZero(
            examiner.judge().problem(), found.evaluation().point(), context.workers())
        .flatMap(this::accept)
        .orElse(found);
  }

  private Optional<Accepted> accept(PointData point) {
    Evaluation evaluation = examiner.judge().evaluate(point);
    return examiner
        .judge()
        .accept(evaluation, stage)
        .map(solution -> new Accepted(evaluation, solution));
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
