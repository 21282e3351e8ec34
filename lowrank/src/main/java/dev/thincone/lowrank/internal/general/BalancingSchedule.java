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
   * A soft start lets the large-scale shape of X settle before the rows bite. A stiff one freezes
   * the random start into domains that take hundreds of steps to merge.
   */
  private static final double FIRST_PENALTY = 0.35;

  private static final double FIRST_ACCURACY = 1e-3;
  private static final double LOOSEST_ACCURACY = 6e-3;

  /** The accuracy follows the error at this share of it, and never loosens. */
  private static final double SHARE_OF_ERROR = 0.12;

  /** It stops at this share of the tolerance, until the judge refutes a point. */
  private static final double SHARE_OF_TOLERANCE = 0.4;

  private static final double TIGHTENING_WHEN_REFUTED = 0.45;
  private static final double TIGHTENING_WHEN_STUCK = 0.15;

  /** A primal error that falls to this share in one iteration needs no larger penalty. */
  private static final double GOOD_PRIMAL_RATE = 0.22;

  /** A dual error that falls to this share needs no tighter accuracy. */
  private static final double GOOD_DUAL_RATE = 0.5;

  /** Nor does one that is less than this many times the primal error. */
  private static final double DUAL_LEAD = 3;

  /** One error leads if it is this many times the other. */
  private static final double LEAD = 1.25;

  /** A lead that justifies a larger penalty even though the inner solve ran out of steps. */
  private static final double CLEAR_LEAD = 2;

  /** A lead that justifies the steep rise. */
  private static final double WIDE_LEAD = 8;

  private static final double RISE = 2.2;
  private static final double STEEP_RISE = 4;
  private static final double FALL = 1.3;

  /** Stands for the errors before the first, and is finite so that a checkpoint can hold it. */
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
            && primal > (outcome.converged() ? LEAD : CLEAR_LEAD) * dual;
    // A negative eigenvalue that short columns would cure hardly shows in the gradient.
    boolean dualStuck =
        outcome.converged() && dual > Math.max(DUAL_LEAD * primal, GOOD_DUAL_RATE * lastDual);
    lastPrimal = primal;
    lastDual = dual;

    if (estimate.error() <= tolerance) {
      ceiling = TIGHTENING_WHEN_REFUTED * Math.min(accuracy, tolerance);
    } else if (dualStuck) {
      ceiling = TIGHTENING_WHEN_STUCK * accuracy;
    }
    ceiling =
        Math.min(
            ceiling, Math.max(SHARE_OF_ERROR * estimate.error(), SHARE_OF_TOLERANCE * tolerance));
    accuracy = ceiling;

    if (primalStuck) {
      penalty *= primal > WIDE_LEAD * dual ? STEEP_RISE : RISE;
    } else if (dualStuck || (!outcome.converged() && dual > LEAD * primal)) {
      penalty /= FALL;
    }
  }
}
