package dev.thincone.lowrank.internal.hallar;

import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.driver.InnerSolver;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.Schedule;

/**
 * HALLaR's adaptive penalty. The paper says only that it follows LANCELOT (Conn, Gould and Toint):
 * when the infeasibility meets its target, the target and the inner accuracy tighten; when it does
 * not, the penalty rises.
 */
public final class LancelotSchedule implements Schedule {
  private static final double FIRST_TARGET = 1e-2;
  private static final double TIGHTENING = 0.3;
  private static final double PENALTY_GROWTH = 2;

  /** The inner accuracy ε̄, as a fraction of the target for the infeasibility. */
  private static final double ACCURACY_SHARE = 0.3;

  private final double tolerance;
  private double penalty = 1;
  private double target = FIRST_TARGET;

  public LancelotSchedule(double tolerance) {
    this.tolerance = tolerance;
  }

  @Override
  public double penalty() {
    return penalty;
  }

  @Override
  public double accuracy() {
    return ACCURACY_SHARE * target;
  }

  @Override
  public void save(MethodState state) {
    state.put("hallarPenalty", penalty).put("target", target);
  }

  @Override
  public void restore(MethodState state) {
    penalty = state.positive("hallarPenalty", penalty);
    target = state.positive("target", target);
  }

  @Override
  public void update(Estimate estimate, InnerSolver.Outcome outcome) {
    if (estimate.primalError() <= Math.max(target, tolerance)) {
      target =
          Math.max(
              TIGHTENING * TIGHTENING * target,
              TIGHTENING * Math.min(target, Math.max(tolerance, estimate.primalError())));
    } else if (outcome.converged()) {
      penalty *= PENALTY_GROWTH;
    }
  }
}
