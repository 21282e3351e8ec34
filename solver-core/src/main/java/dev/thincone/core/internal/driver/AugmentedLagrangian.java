package dev.thincone.core.internal.driver;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.PointData;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/**
 * The method of multipliers: minimise the augmented Lagrangian to the schedule's accuracy, update
 * the multipliers, and adapt the penalty to the errors that remain.
 */
public final class AugmentedLagrangian extends JudgedIteration {

  private final InnerSolver inner;
  private final Schedule schedule;
  private final SolveContext context;
  private InnerSolver.Outcome outcome = new InnerSolver.Outcome(Double.NaN, false);
  private Predicate<Estimate> nextStageSuits = estimate -> false;
  private boolean givesWay;

  /** Goes on from a saved state, which may be empty. */
  public AugmentedLagrangian(
      StageName stage,
      InnerSolver inner,
      Schedule schedule,
      MethodState saved,
      Examiner examiner,
      SolveContext context) {
    super(stage, examiner, context);
    this.inner = inner;
    this.schedule = schedule;
    this.context = context;
    inner.restore(saved);
    schedule.restore(saved);
  }

  /** Makes the stage end as soon as its estimates show that the next suits the problem better. */
  public void giveWayWhen(Predicate<Estimate> test) {
    nextStageSuits = test;
  }

  @Override
  protected OptionalDouble advance() {
    context.settings().listener().onTask("minimising the augmented Lagrangian");
    outcome = inner.advance(schedule.penalty(), schedule.accuracy());
    return OptionalDouble.of(outcome.dualError());
  }

  /** An inner solve that a limit has cut short says nothing of the penalty. */
  @Override
  protected void adapt(Estimate estimate) {
    givesWay = nextStageSuits.test(estimate);
    if (!context.mustStop()) {
      schedule.update(estimate, outcome);
    }
  }

  @Override
  protected PointData point() {
    return inner.point();
  }

  @Override
  protected Optional<PointData> ray() {
    return inner.ray();
  }

  @Override
  protected void rejected() {
    inner.rejected();
  }

  @Override
  protected void save(MethodState state) {
    inner.save(state);
    schedule.save(state);
  }

  @Override
  public boolean hasStalled() {
    return super.hasStalled() || givesWay;
  }
}
