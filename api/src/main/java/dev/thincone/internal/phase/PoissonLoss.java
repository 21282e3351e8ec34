package dev.thincone.internal.phase;

import java.util.stream.IntStream;

/**
 * Half the Poisson deviance, ℓ(μ) = w·(μ − b + b·log(b / μ)): the negative log-likelihood of counts
 * b ≥ 0, less its value at μ = b.
 */
public record PoissonLoss(double[] b, double[] weights) implements Loss {
  /** The ratio form keeps its digits when μ is near b, where the three terms cancel. */
  @Override
  public double value(int k, double mu) {
    if (b[k] == 0 || weights[k] == 0) {
      return weights[k] * mu;
    }
    double ratio = mu / b[k];
    return weights[k] * b[k] * (ratio - 1 - Math.log(ratio));
  }

  @Override
  public double slope(int k, double mu) {
    return b[k] == 0 || weights[k] == 0 ? weights[k] : weights[k] * (mu - b[k]) / mu;
  }

  @Override
  public double information(int k, double mu) {
    return mu > 0 ? weights[k] / mu : 0;
  }

  @Override
  public double dual(int k, double y) {
    return b[k] == 0 || weights[k] == 0 ? 0 : weights[k] * b[k] * Math.log1p(y / weights[k]);
  }

  @Override
  public double dualSlope(int k, double y) {
    return b[k] == 0 || weights[k] == 0 ? 0 : b[k] / (1 + y / weights[k]);
  }

  @Override
  public double leastMultiplier(int k) {
    return -weights[k];
  }

  @Override
  public double[] curvatures() {
    return weights;
  }

  @Override
  public double size() {
    return IntStream.range(0, b.length).mapToDouble(k -> weights[k] * b[k]).sum() / 2;
  }
}
