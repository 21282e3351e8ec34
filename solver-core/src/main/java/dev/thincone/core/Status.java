package dev.thincone.core;

import java.util.Locale;

/** How a solve ended, and so what its point means. Later releases may add statuses. */
public enum Status {
  /** Every one of the {@link Measures} is within the tolerance, on the data as given. */
  OPTIMAL,
  /**
   * No X is feasible. The point's y proves it: its slack without C lies in the dual cone, and its
   * dual objective improves by one. {@link Measures#dualResidual} is the proof's relative error.
   */
  PRIMAL_INFEASIBLE,
  /**
   * No y is feasible, so the problem is unbounded if it is feasible at all. The point's X proves
   * it: a direction that no constraint blocks, along which the objective improves by one. {@link
   * Measures#primalResidual} is the proof's relative error.
   */
  DUAL_INFEASIBLE,
  /** Time ran out. The point is the best one met, with its true measures. */
  TIME_LIMIT,
  /** The outer iterations ran out. The point is the best one met, with its true measures. */
  ITERATION_LIMIT,
  /**
   * Progress stopped, with neither a solution nor a proof that there is none. The point is the best
   * one met, with its true measures.
   */
  STALLED,
  /** The solve was cancelled. The point is the best one met, with its true measures. */
  INTERRUPTED;

  /** Whether this is {@link #OPTIMAL}. */
  public boolean isOptimal() {
    return this == OPTIMAL;
  }

  /** The name in reports and JSON, such as {@code time_limit}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
