package dev.thincone.lowrank.internal.newton;

import java.util.Map;
import java.util.TreeMap;

/** Predicts from a stage's own errors how many more passes it needs. */
final class ConvergenceRate {
  private final double tolerance;
  private final long firstPass;

  /** The least error so far, by the passes that had been taken. */
  private final TreeMap<Long, Double> records = new TreeMap<>();

  /** Counts from this pass of the solve. */
  ConvergenceRate(double tolerance, long firstPass) {
    this.tolerance = tolerance;
    this.firstPass = firstPass;
  }

  /** Takes the error after this pass of the solve. */
  void observe(long pass, double error) {
    double least = records.isEmpty() ? Double.POSITIVE_INFINITY : records.lastEntry().getValue();
    records.put(pass - firstPass, error < least ? error : least);
  }

  /**
   * Whether the stage has taken {@code fewest} passes, and at the rate of their second half would
   * need more than {@code multiple} times as many again.
   */
  boolean crawls(long fewest, double multiple) {
    Map.Entry<Long, Double> now = records.lastEntry();
    Map.Entry<Long, Double> half = now == null ? null : records.floorEntry(now.getKey() / 2);
    if (now == null || half == null || now.getKey() < fewest || now.getValue() <= tolerance) {
      return false;
    }
    double gainPerPass =
        Math.log(half.getValue() / now.getValue()) / (double) (now.getKey() - half.getKey());
    return !(Math.log(now.getValue() / tolerance)
        <= gainPerPass * multiple * (double) now.getKey());
  }
}
