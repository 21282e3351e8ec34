package dev.thincone;

import dev.thincone.internal.phase.FitJudge;

/**
 * How good a point of a {@link PhaseFit} is, computed from the data and the point alone. Immutable.
 */
public final class FitMeasures {
  private final FitJudge.Primal primal;
  private final double lowerBound;
  private final long degreesOfFreedom;
  private final boolean optimal;
  private final boolean stationary;

  FitMeasures(
      FitJudge.Primal primal,
      double lowerBound,
      long degreesOfFreedom,
      boolean optimal,
      double tolerance) {
    this.primal = primal;
    this.lowerBound = lowerBound;
    this.degreesOfFreedom = degreesOfFreedom;
    this.optimal = optimal;
    stationary = Double.isFinite(primal.loss()) && primal.stationarity() <= tolerance;
  }

  /** The loss P. */
  public double loss() {
    return primal.loss();
  }

  /**
   * A value D ≥ 0 below which no signal's loss lies, nor that of any X ⪰ 0. It comes from the dual
   * of the convex relaxation, and rests on two Lanczos bounds that each fail with probability at
   * most 10⁻⁶.
   */
  public double lowerBound() {
    return lowerBound;
  }

  /**
   * |P − D| / (1 + P + D). With noise it stays large even for the best signal, because an X of
   * higher rank also fits the noise.
   */
  public double gap() {
    return Math.abs(loss() - lowerBound) / (1 + loss() + lowerBound);
  }

  /**
   * The loss's gradient relative to the signal, both scaled by the curvature's diagonal: about the
   * relative distance to a stationary point. Not a number for the signal zero.
   */
  public double stationarity() {
    return primal.stationarity();
  }

  /** The measurements of positive weight, less 2n − 1 real unknowns. */
  public long degreesOfFreedom() {
    return degreesOfFreedom;
  }

  /**
   * 2P over the degrees of freedom, or NaN if there are none. It is near 1 for photon counts that
   * the model explains, and for least squares with inverse variances as weights. With weights of 1,
   * least squares gives the variance of the noise.
   */
  public double deviancePerDegree() {
    return degreesOfFreedom > 0 ? 2 * loss() / (double) degreesOfFreedom : Double.NaN;
  }

  /** Whether the gap proves the convex relaxation solved to the tolerance, whatever the units. */
  public boolean isOptimal() {
    return optimal;
  }

  /** Whether {@link #stationarity} is within the tolerance. */
  public boolean isStationary() {
    return stationary;
  }
}
