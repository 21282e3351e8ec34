package dev.thincone.core.internal.driver;

/** Tells when a method's error has stopped falling, as on an infeasible or unbounded problem. */
public final class StallRule {

  private final double progress;
  private final int patience;
  private double record = Double.POSITIVE_INFINITY;
  private int recordIteration;
  private int iteration;
  private boolean finite = true;

  /**
   * Starts without a record.
   *
   * @param progress the error must fall to this fraction of its last record to set a new one
   * @param patience the iterations without a new record that are always allowed
   */
  public StallRule(double progress, int patience) {
    this.progress = progress;
    this.patience = patience;
  }

  /** Takes the error of the next iteration, and returns whether it is a new record. */
  public boolean observe(double error) {
    iteration++;
    finite = Double.isFinite(error);
    if (!(error < progress * record)) {
      return false;
    }
    record = error;
    recordIteration = iteration;
    return true;
  }

  /** Whether to give up. A long solve earns as many idle iterations as it has had useful ones. */
  public boolean hasStalled() {
    return !finite || iteration - recordIteration > Math.max(patience, recordIteration);
  }
}
