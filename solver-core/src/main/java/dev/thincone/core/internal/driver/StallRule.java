package dev.thincone.core.internal.driver;

/** Ends a solve whose error has stopped falling, as on an infeasible or unbounded problem. */
final class StallRule {
  /** The error must fall to this share of its last record to count as progress. */
  private static final double PROGRESS = 0.8;

  /** Outer iterations without progress that are always allowed. */
  private static final int PATIENCE = 60;

  private double record = Double.POSITIVE_INFINITY;
  private int recordIteration;

  /** Whether to give up. A long solve earns as many idle iterations as it has had useful ones. */
  boolean hasStalled(int iteration, double error) {
    if (error < PROGRESS * record) {
      record = error;
      recordIteration = iteration;
    }
    return !Double.isFinite(error)
        || iteration - recordIteration > Math.max(PATIENCE, recordIteration);
  }
}
