package dev.thincone.lowrank.internal.sweep;

import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.lowrank.internal.special.OverRelaxation;

/**
 * The parameters of the sweeps, and the rule by which they give way to another method. Sweeps are
 * numbered from zero.
 */
final class Pace {
  /**
   * The largest ω beside many coupling constraints. Their stiff modes oscillate, and are damped by
   * only 2 − ω in a sweep.
   */
  private static final double MAX_OMEGA = 1.85;

  /** A multiplier's step as a fraction of 2 − ω. From about 0.8 it can oscillate for ever. */
  private static final double DUAL_STEP = 0.65;

  /** The first and least curvature of a penalty, as a multiple of the Lagrangian's own. */
  private static final double LEAST_STIFFNESS = 5;

  /** The most; beyond it a row's few conjugate-gradient steps achieve too little. */
  private static final double MAX_STIFFNESS = 200;

  /** The factor by which the stiffness changes after a batch of sweeps. */
  private static final double STIFFENING = 1.4;

  /** The stiffness rises while the primal error is this many times the dual one. */
  private static final double PRIMAL_LEAD = 2;

  /** It falls while the dual error is this many times the primal one. */
  private static final double DUAL_LEAD = 5;

  /** The sweeps before the stiffness may rise. */
  private static final int SETTLING_SWEEPS = 40;

  /** A relative error above this at the first milestone ends the stage. */
  private static final double HOPELESS_ERROR = 0.1;

  /** The rate is measured over each doubling of the sweeps, from this sweep on. */
  private static final int FIRST_MILESTONE = 80;

  /**
   * A doubling must divide the error by this. Sweeps that crawl divide it by 2 or less, and those
   * that suit a problem by 4 to 100.
   */
  private static final double LEAST_GAIN = 2.5;

  /** A smaller gain will do if this many more doublings like it would reach the tolerance. */
  private static final double DOUBLINGS_TO_FINISH = 3;

  /** The sweeps also give way if, at the last doubling's gain, they would need more than this. */
  private static final double MAX_SWEEPS = 100_000;

  private final double maxOmega;
  private final double tolerance;
  private double stiffness = LEAST_STIFFNESS;
  private double leastError = Double.POSITIVE_INFINITY;
  private double milestoneError = Double.POSITIVE_INFINITY;
  private int nextMilestone = FIRST_MILESTONE;
  private boolean crawls;

  /** With few coupling constraints, ω grows as it does in the mixing method. */
  Pace(boolean fewCouplings, double tolerance) {
    maxOmega = fewCouplings ? 2 : MAX_OMEGA;
    this.tolerance = tolerance;
  }

  double overRelaxation(int sweep) {
    return Math.min(maxOmega, OverRelaxation.of(OverRelaxation.FIRST_SWEEP + sweep, false));
  }

  /** The fraction of βr that a multiplier gains. */
  double dualStep(int sweep) {
    return DUAL_STEP * (2 - overRelaxation(sweep));
  }

  /** The curvature of a penalty, as a multiple of the Lagrangian's own. */
  double stiffness() {
    return stiffness;
  }

  /** Whether the error falls too slowly to go on. */
  boolean crawls() {
    return crawls;
  }

  /** Takes the relative errors after a batch, which has brought the sweeps to this number. */
  void observe(int sweeps, double primal, double dual) {
    if (sweeps >= SETTLING_SWEEPS && primal > PRIMAL_LEAD * dual) {
      stiffness = Math.min(MAX_STIFFNESS, stiffness * STIFFENING);
    } else if (dual > DUAL_LEAD * primal) {
      stiffness = Math.max(LEAST_STIFFNESS, stiffness / STIFFENING);
    }
    leastError = Math.min(leastError, Math.max(primal, dual));
    if (sweeps >= nextMilestone) {
      double gain = milestoneError / leastError;
      double distance = leastError / tolerance;
      crawls =
          leastError > HOPELESS_ERROR
              || (gain < LEAST_GAIN && Math.pow(gain, DOUBLINGS_TO_FINISH) < distance)
              || sweeps * Math.pow(distance, Math.log(2) / Math.log(gain)) > MAX_SWEEPS;
      milestoneError = leastError;
      nextMilestone = 2 * sweeps;
    }
  }

  /** Errors are saved as reciprocals, which are finite. */
  void save(MethodState state) {
    state.put("pace", stiffness, 1 / leastError, 1 / milestoneError, nextMilestone);
  }

  void restore(MethodState state) {
    double[] saved = state.array("pace");
    if (saved.length == 4 && saved[0] > 0) {
      stiffness = saved[0];
      leastError = 1 / saved[1];
      milestoneError = 1 / saved[2];
      nextMilestone = (int) saved[3];
    }
  }
}
