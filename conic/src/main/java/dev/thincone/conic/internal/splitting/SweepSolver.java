package dev.thincone.conic.internal.splitting;

import dev.thincone.conic.internal.form.DivergenceRay;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.presolve.Presolve;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.driver.InnerSolver;
import dev.thincone.core.internal.driver.Schedule;
import dev.thincone.core.internal.problem.PointData;
import java.util.Optional;

/** A {@link SplittingMethod} on the outer loop: an iteration is a batch of sweeps. */
public final class SweepSolver implements InnerSolver, Schedule {

  private final Presolve presolve;
  private final SplittingMethod sweeper;
  private final SolveContext context;
  private double accuracy;
  private Iterate previous;
  private Iterate iterate;

  public SweepSolver(Presolve presolve, SplittingMethod sweeper, SolveContext context) {
    this.presolve = presolve;
    this.sweeper = sweeper;
    this.context = context;
    accuracy = context.settings().tolerance();
    iterate = sweeper.iterate();
    previous = iterate;
  }

  @Override
  public Outcome advance(double penalty, double wanted) {
    Errors errors = sweeper.run(wanted, sweeper.batch(), context);
    previous = iterate;
    iterate = sweeper.iterate();
    return new Outcome(errors.dual(), errors.worst() <= wanted);
  }

  @Override
  public PointData point() {
    return presolve.point(iterate);
  }

  @Override
  public Optional<PointData> ray() {
    return DivergenceRay.ray(presolve.form(), previous, iterate).map(presolve::point);
  }

  @Override
  public double penalty() {
    return sweeper.sigma();
  }

  @Override
  public double accuracy() {
    return accuracy;
  }

  /** Accurate on the scaled data was not accurate enough on the user's. */
  @Override
  public void update(Estimate estimate, Outcome outcome) {
    accuracy /= outcome.converged() ? 2 : 1;
  }
}
