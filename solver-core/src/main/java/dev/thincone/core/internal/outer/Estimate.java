package dev.thincone.core.internal.outer;

import dev.thincone.core.Progress;

/** The state of a solve after one outer iteration. */
public record Estimate(
    int iteration,
    double seconds,
    long passes,
    int rank,
    double primalObjective,
    double primalResidual,
    double dualResidual,
    double gap)
    implements Progress {

  /** The error that only better multipliers or a larger penalty can remove. */
  public double primalError() {
    return Math.max(primalResidual, gap);
  }

  /** The largest error that is known. */
  public double error() {
    return Double.isNaN(dualResidual) ? primalError() : Math.max(primalError(), dualResidual);
  }
}
