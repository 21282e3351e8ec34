package dev.thincone.internal.phase;

/**
 * A convex loss Σ ℓₖ(μₖ) ≥ 0 of the intensities μ that a signal predicts, against the measured
 * ones. A measurement of weight zero adds nothing to any of these functions.
 */
public sealed interface Loss permits PoissonLoss, SquaredLoss {
  /** The measured intensities. */
  double[] b();

  /** The weight of each measurement. */
  double[] weights();

  /** ℓₖ(μ), which may be infinite. */
  double value(int k, double mu);

  /** ℓₖ′(μ). */
  double slope(int k, double mu);

  /** ℓₖ″(μ) for a measurement that equals μ: the inverse of its variance. */
  double information(int k, double mu);

  /** The least value of ℓₖ(μ) + yμ, for y at or above {@link #leastMultiplier}. */
  double dual(int k, double y);

  /** The derivative of {@link #dual} in y. */
  double dualSlope(int k, double y);

  /** The multiplier below which {@link #dual} is −∞. */
  double leastMultiplier(int k);

  /** For each measurement, about μ·ℓₖ″(μ) near a fit: its curvature in the amplitude √μ. */
  double[] curvatures();

  /** The loss if every prediction were wrong by its own size, to second order. */
  double size();
}
