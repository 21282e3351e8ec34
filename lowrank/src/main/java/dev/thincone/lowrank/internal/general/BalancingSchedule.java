package dev.thincone.lowrank.internal.general;

import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.driver.InnerSolver;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.Schedule;

/**
 * Sets penalty and accuracy so that the primal and dual errors fall together: a larger penalty
 * speeds the multipliers up, and slows the inner solves down.
 */
public final class BalancingSchedule implements Schedule {
  /**
   * The initial penalty, in the unit of {@link FactoredSubproblem#setPenalty}. A small one lets the
   * large-scale shape of X settle before the constraints are enforced. A large one freezes the
   * random start into domains that take hundreds of steps to merge.
   */
  private static final double FIRST_PENALTY = 0.35;

  /** The relative accuracy of the first inner solve. */
  private static final double FIRST_ACCURACY = 1e-3;

  /** The largest relative accuracy that any later inner solve is given. */
  private static final double LOOSEST_ACCURACY = 6e-3;

  /** The inner accuracy is at most this fraction of the current error, and never loosens. */
  private static final double SHARE_OF_ERROR = 0.12;

  /** The inner accuracy follows the error only down to this fraction of the tolerance. */
  private static final double SHARE_OF_TOLERANCE = 0.4;

  /** Factor on the inner accuracy after the judge rejects a point that looked optimal. */
  private static final double TIGHTENING_WHEN_REJECTED = 0.45;

  /** Factor on the inner accuracy when a converged inner solve leaves the dual error stuck. */
  private static final double TIGHTENING_WHEN_STUCK = 0.15;

  /** The penalty is not raised if an outer iteration cuts the primal error to this fraction. */
  private static final double GOOD_PRIMAL_RATE = 0.22;

  /** The dual error is not stuck if an outer iteration cuts it to this fraction. */
  private static final double GOOD_DUAL_RATE = 0.5;

  /** The dual error counts as stuck only if it exceeds this multiple of the primal error. */
  private static final double STUCK_DUAL_RATIO = 3;

  /**
   * The penalty changes only if the primal or the dual error exceeds this multiple of the other.
   */
  private static final double IMBALANCE = 1.25;

  /** Ratio of primal to dual error that raises the penalty after an unconverged inner solve. */
  private static final double UNCONVERGED_IMBALANCE = 2;

  /** Ratio of primal to dual error above which the penalty is multiplied by STEEP_RISE. */
  private static final double STEEP_IMBALANCE = 8;

  /** Factor on the penalty when the primal error is stuck. */
  private static final double RISE = 2.2;

  /** Factor on the penalty when the primal error is stuck far above the dual error. */
  private static final double STEEP_RISE = 4;

  /** Divisor of the penalty when the dual error dominates. */
  private static final double FALL = 1.3;

  /** The previous errors at the first iteration; finite, so that a checkpoint can hold it. */
  private static final double UNKNOWN = 1e100;

  private final double tolerance;
  private double penalty = FIRST_PENALTY;
  private double accuracy = FIRST_ACCURACY;
  private double ceiling = LOOSEST_ACCURACY;
  private double lastDual = UNKNOWN;
  private double lastPrimal = UNKNOWN;

  /** Aims at this tolerance. */
  public BalancingSchedule(double tolerance) {
    this.tolerance = tolerance;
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
  public void save(MethodState state) {
    state
        .put("penalty", penalty)
        .put("accuracy", accuracy)
        .put("ceiling", ceiling)
        .put("lastPrimal", lastPrimal)
        .put("lastDual", lastDual);
  }

  @Override
  public void restore(MethodState state) {
    penalty = state.positive("penalty", penalty);
    accuracy = state.positive("accuracy", accuracy);
    ceiling = state.positive("ceiling", ceiling);
    lastPrimal = state.number("lastPrimal", lastPrimal);
    lastDual = state.number("lastDual", lastDual);
  }

  @Override
  public void update(Estimate estimate, InnerSolver.Outcome outcome) {
    double primal = estimate.primalError();
    double dual = outcome.dualError();
    boolean primalStuck =
        primal > Math.max(tolerance, GOOD_PRIMAL_RATE * lastPrimal)
            && primal > (outcome.converged() ? IMBALANCE : UNCONVERGED_IMBALANCE) * dual;
    // A negative eigenvalue that short columns would cure hardly shows in the gradient.
    boolean dualStuck =
        outcome.converged()
            && dual > Math.max(STUCK_DUAL_RATIO * primal, GOOD_DUAL_RATE * lastDual);
    lastPrimal = primal;
    lastDual = dual;

    if (estimate.error() <= tolerance) {
      ceiling = TIGHTENING_WHEN_REJECTED * Math.min(accuracy, tolerance);
    } else if (dualStuck) {
      ceiling = TIGHTENING_WHEN_STUCK * accuracy;
    }
    ceiling =
        Math.min(
            ceiling, Math.max(SHARE_OF_ERROR * estimate.error(), SHARE_OF_TOLERANCE * tolerance));
    accuracy = ceiling;

    if (primalStuck) {
      penalty *= primal > STEEP_IMBALANCE * dual ? STEEP_RISE : RISE;
    } else if (dualStuck || (!outcome.converged() && dual > IMBALANCE * primal)) {
      penalty /= FALL;
    }
  }
}
