package dev.thincone.conic.internal.proximal;

import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.presolve.Presolve;
import dev.thincone.core.Method;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.model.PointData;
import dev.thincone.core.internal.outer.Estimate;
import dev.thincone.core.internal.outer.InnerSolver;
import dev.thincone.core.internal.outer.Schedule;
import dev.thincone.eigen.internal.Blas;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * {@link Method#ADMM} on the outer loop: an iteration is a batch of sweeps. ADMM sets its own σ.
 */
final class AdmmSolver implements InnerSolver, Schedule {
  private static final int SWEEPS = 100;

  private final Presolve presolve;
  private final Admm admm;
  private double accuracy;
  private Iterate previous;
  private Iterate iterate;

  AdmmSolver(Presolve presolve, @Nullable Iterate start, Blas blas, SolveContext context) {
    this.presolve = presolve;
    admm = new Admm(presolve.form(), start, blas, context);
    accuracy = context.settings().tolerance();
    iterate = admm.iterate();
    previous = iterate;
  }

  @Override
  public Outcome advance(double penalty, double wanted) {
    Errors errors = admm.run(wanted, SWEEPS);
    previous = iterate;
    iterate = admm.iterate();
    return new Outcome(errors.dual(), errors.worst() <= wanted);
  }

  @Override
  public PointData point() {
    return presolve.point(iterate);
  }

  @Override
  public Optional<PointData> ray() {
    return Drift.ray(presolve.form(), previous, iterate).map(presolve::point);
  }

  @Override
  public double penalty() {
    return admm.sigma();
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
