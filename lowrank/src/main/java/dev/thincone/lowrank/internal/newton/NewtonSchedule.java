package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.driver.InnerSolver;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.Schedule;

/**
 * Sets penalty and accuracy for Newton steps. A preconditioned inner solve hardly minds a large
 * penalty, so that only rises, and steeply.
 */
final class NewtonSchedule implements Schedule {
  /** The relative accuracy of the first inner solve. */
  private static final double FIRST_ACCURACY = 1e-2;

  /** The inner accuracy is at most this fraction of the current error, and never loosens. */
  private static final double SHARE_OF_ERROR = 0.1;

  /** The inner accuracy follows the error only down to this fraction of the tolerance. */
  private static final double SHARE_OF_TOLERANCE = 0.4;

  /** Factor on the inner accuracy after the judge rejects a point that looked optimal. */
  private static final double TIGHTENING_WHEN_REJECTED = 0.3;

  /** The penalty is not raised if an outer iteration cuts the primal error to this fraction. */
  private static final double GOOD_PRIMAL_RATE = 0.25;

  /** Factor on the penalty otherwise. */
  private static final double RISE = 7;

  /** The first penalty for data that determines U, over the square of the order. */
  private static final double FITTING_PENALTY = 1e4;

  /** Beyond this penalty, rounding in the residuals decides the multipliers. */
  private static final double MAX_PENALTY = 1e13;

  /** The previous error at the first iteration; finite, so that a checkpoint can hold it. */
  private static final double UNKNOWN = 1e100;

  private final double tolerance;
  private double penalty;
  private double accuracy = FIRST_ACCURACY;
  private double lastPrimal = UNKNOWN;

  /**
   * Aims at this tolerance.
   *
   * <p>Where the data determines U, the penalty starts so high that the data is fitted first. Under
   * a lower one the objective crumples U into a high rank, as it does a sheet of sensors. A sheet's
   * stiffness against that falls with the square of its number of points.
   *
   * @param determinedOrder the order of X in that case, and otherwise 0
   */
  NewtonSchedule(double tolerance, int determinedOrder) {
    this.tolerance = tolerance;
    penalty =
        Math.max(1, Math.min(MAX_PENALTY, FITTING_PENALTY * determinedOrder * determinedOrder));
  }

  @Override
  public double penalty() {
    return penalty;
  }

  @Override
  public double accuracy() {
    return accuracy;
  }

  @Override
  public void update(Estimate estimate, InnerSolver.Outcome outcome) {
    double primal = estimate.primalError();
    if (estimate.error() <= tolerance) {
      accuracy *= TIGHTENING_WHEN_REJECTED;
    }
    accuracy =
        Math.min(
            accuracy, Math.max(SHARE_OF_ERROR * estimate.error(), SHARE_OF_TOLERANCE * tolerance));
    if (outcome.converged()
        && primal > GOOD_PRIMAL_RATE * lastPrimal
        && primal > outcome.dualError()) {
      penalty = Math.min(MAX_PENALTY, RISE * penalty);
    }
    lastPrimal = primal;
  }

  @Override
  public void save(MethodState state) {
    state.put("penalty", penalty).put("accuracy", accuracy).put("lastPrimal", lastPrimal);
  }

  @Override
  public void restore(MethodState state) {
    penalty = state.positive("penalty", penalty);
    accuracy = state.positive("accuracy", accuracy);
    lastPrimal = state.number("lastPrimal", lastPrimal);
  }
}
