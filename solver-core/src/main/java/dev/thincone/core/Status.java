package dev.thincone.core;

import java.util.Locale;

/** How a solve ended, and so what its point means. Later releases may add statuses. */
public enum Status {
  /** Every one of the {@link Measures} is within the tolerance, on the data as given. */
  OPTIMAL,
  /** Time ran out. The point is the best one met, with its true measures. */
  TIME_LIMIT,
  /** The outer iterations ran out. The point is the best one met, with its true measures. */
  ITERATION_LIMIT,
  /**
   * Progress stopped, as it does on an infeasible or unbounded problem. The point is the best one
   * met, with its true measures.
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
