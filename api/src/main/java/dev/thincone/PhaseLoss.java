package dev.thincone;

import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.internal.phase.Measurements;
import dev.thincone.internal.phase.Loss;
import dev.thincone.internal.phase.PoissonLoss;
import dev.thincone.internal.phase.SquaredLoss;
import java.util.Arrays;

/**
 * What a {@link PhaseFit} minimises: a sum over the measurements b of a term in the intensity μ
 * that the signal predicts. Either loss is zero for a perfect fit. Immutable.
 */
public final class PhaseLoss {
  private final boolean poisson;

  /** Empty for equal weights of one. */
  private final double[] weights;

  private PhaseLoss(boolean poisson, double[] weights) {
    this.poisson = poisson;
    this.weights = weights;
  }

  /**
   * Σ w·(μ − b + b·log(b / μ)), for photon counts: the negative Poisson log-likelihood but for a
   * constant, or half the deviance. Counts may be zero.
   */
  public static PhaseLoss poisson() {
    return new PhaseLoss(true, new double[0]);
  }

  /**
   * ½ Σ w·(μ − b)², for Gaussian noise. The best weights are the inverse variances. Intensities may
   * be negative.
   */
  public static PhaseLoss leastSquares() {
    return new PhaseLoss(false, new double[0]);
  }

  /**
   * Copies the weights w, one for each measurement, which are otherwise all 1. A weight of zero
   * leaves its measurement out, as for a dead pixel or a beam stop.
   *
   * @throws IllegalArgumentException if a weight is negative or not finite, or none is positive
   */
  public PhaseLoss withWeights(double[] weights) {
    double[] copy = weights.clone();
    Arrays.stream(copy).forEach(weight -> Checks.nonNegative("a weight", weight));
    if (Arrays.stream(copy).noneMatch(weight -> weight > 0)) {
      throw new IllegalArgumentException("no weight is positive, so there is nothing to fit");
    }
    return new PhaseLoss(poisson, copy);
  }

  /** The name on the command line and in JSON: {@code poisson} or {@code least-squares}. */
  public String label() {
    return poisson ? "poisson" : "least-squares";
  }

  /** The loss of these measurements. */
  Loss of(Measurements map, double[] b) {
    Checks.that(
        weights.length == 0 || weights.length == b.length,
        "the number of weights must be " + b.length,
        weights.length);
    double[] w = weights.length > 0 ? weights : Arrays.stream(b).map(unused -> 1).toArray();
    for (int k = 0; poisson && k < b.length; k++) {
      if (w[k] > 0 && b[k] < 0) {
        throw new IllegalArgumentException(
            "the intensity "
                + b[k]
                + " is negative, so it is no count; use --loss least-squares (PhaseLoss.leastSquares in the API)");
      }
      if (w[k] > 0 && b[k] > 0 && map.squaredNorm(k) == 0) {
        throw new IllegalArgumentException(
            "measurement "
                + k
                + " counts photons, but its mask or row is zero, so no signal explains it; give it the weight 0");
      }
    }
    Loss loss = poisson ? new PoissonLoss(b, w) : new SquaredLoss(b, w);
    Checks.finite("the weighted sum of the intensities or their squares", loss.size());
    return loss;
  }
}
