package dev.thincone.conic.internal.ipm;

/** Ends a path along which none of several errors falls any more. */
final class PathStall {
  /** An error must fall to this share of its record to count as progress. */
  private static final double PROGRESS = 0.8;

  /** Iterations without progress that are allowed; a short step counts for several. */
  private static final int PATIENCE = 8;

  private static final int SHORT_STEP_WEIGHT = 2;
  private static final double SHORT_STEP = 0.1;

  /** No path that converges is this long. */
  private static final int MAX_ITERATIONS = 300;

  private double[] records = {};
  private int idle;
  private int iterations;

  /** Whether to give up after a step of this length; the errors are the same ones each time. */
  boolean hasStalled(double length, double... errors) {
    idle += length < SHORT_STEP ? SHORT_STEP_WEIGHT : 1;
    if (iterations++ == 0) {
      records = errors.clone();
    }
    for (int k = 0; k < errors.length; k++) {
      if (errors[k] < PROGRESS * records[k]) {
        records[k] = errors[k];
        idle = 0;
      }
    }
    return !(length > 0) || idle > PATIENCE || iterations >= MAX_ITERATIONS;
  }
}
