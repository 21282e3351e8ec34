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
import dev.thincone.core.internal.driver.Iteration;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.Snapshot;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.judge.Evaluation;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.PointData;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the central path until the judge accepts a point or a ray. */
final class CentralPath implements Iteration<Candidate, Solution> {

  /** A path whose relative distance from a ray is below this is searched for one. */
  private static final double NEAR_RAY = 1e-3;

  private final StageName stage;
  private final Presolve presolve;
  private final PathFollower path;
  private final double stepCost;
  private final MethodState state;
  private final Judge judge;
  private final SolveContext context;
  private final double tolerance;
  private final PathStall stall = new PathStall();
  private Consumer<HsdePoint> onBest = point -> {};
  private double bestError;
  private boolean stalled;
  private @Nullable Evaluation accepted;

  /**
   * Goes on from a saved state, which it takes over.
   *
   * @param stepCost the cost of a step, as {@link Costs} counts
   */
  CentralPath(
      StageName stage,
      Presolve presolve,
      PathFollower path,
      double stepCost,
      MethodState state,
      Judge judge,
      SolveContext context) {
    this.stage = stage;
    this.presolve = presolve;
    this.path = path;
    this.stepCost = stepCost;
    this.state = state;
    this.judge = judge;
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
    Costs.count(context, stepCost);
    context.countStep();
    Residuals now = path.residuals();
    if (now.error() < bestError) {
      bestError = now.error();
      onBest.accept(now.point());
    }
    stalled = stall.hasStalled(length, now.error(), now.primalError(), now.rayError());
    Estimate estimate = estimate(now, length);
    Optional<Solution> verdict = accept(now).or(() -> proveInfeasible(now));
    return Optional.of(
        new Step<>(estimate, candidate(stage, presolve, judge, now.point()), now.error(), verdict));
  }

  /** Static, so that a kept point does not keep the factorisation. */
  private static Candidate candidate(
      StageName stage, Presolve presolve, Judge judge, HsdePoint point) {
    return new Candidate(stage, () -> judge.evaluate(presolve.point(point.iterate())));
  }

  @Override
  public boolean hasStalled() {
    return stalled;
  }

  @Override
  public Optional<Solution> reserve() {
    return Optional.ofNullable(accepted)
        .map(point -> judge.conclude(point, context.limitMet().orElse(Status.STALLED), stage));
  }

  @Override
  public Optional<Snapshot> snapshot() {
    PointData point = presolve.point(path.residuals().point().iterate());
    return Optional.of(new Snapshot(stage, point, state.put("path", path.state())));
  }

  /** A point whose gap is small only by cancellation is kept in reserve, and the path goes on. */
  private Optional<Solution> accept(Residuals now) {
    if (!(now.gap() <= tolerance)) {
      return Optional.empty();
    }
    boolean settled = now.error() <= tolerance;
    if (!settled && now.error() > bestError && accepted != null) {
      return Optional.empty();
    }
    return submit(now.point())
        .or(() -> settled && !context.mustStop() ? submit(path.mended()) : Optional.empty())
        .filter(solution -> settled);
  }

  private Optional<Solution> submit(HsdePoint point) {
    Evaluation evaluation = judge.evaluate(presolve.point(point.iterate()));
    Optional<Solution> optimal = judge.accept(evaluation, stage);
    if (optimal.isPresent()) {
      accepted = evaluation;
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
        .flatMap(ray -> judge.proveInfeasible(presolve.point(ray), stage).stream())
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
