package dev.thincone.core.internal.outer;

import dev.thincone.core.Progress;

/** The state of a solve after one outer iteration. */
public record Estimate(
    int iteration,
    double seconds,
    long passes,
    int rank,
    double primalObjective,
    double dualObjective,
    double stepLength,
    double primalResidual,
    double dualResidual,
    double gap)
    implements Progress {

  /**
   * The error that only better multipliers or a larger penalty can remove. The gap counts twice:
   * where the feasible set has no interior, P overshoots the optimum by twice what D does, and
   * their difference shows only half of P's error.
   */
  public double primalError() {
    return Math.max(primalResidual, 2 * gap);
  }

  /** The largest error that is known. */
  public double error() {
    return Double.isNaN(dualResidual) ? primalError() : Math.max(primalError(), dualResidual);
  }
}
