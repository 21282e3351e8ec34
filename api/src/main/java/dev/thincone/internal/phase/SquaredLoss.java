package dev.thincone.internal.phase;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Weighted least squares, ℓ(μ) = w·(μ − b)² / 2. */
public record SquaredLoss(double[] b, double[] weights) implements Loss {
  @Override
  public double value(int k, double mu) {
    return weights[k] * (mu - b[k]) * (mu - b[k]) / 2;
  }

  @Override
  public double slope(int k, double mu) {
    return weights[k] * (mu - b[k]);
  }

  @Override
  public double information(int k, double mu) {
    return weights[k];
  }

  @Override
  public double dual(int k, double y) {
    return weights[k] == 0 ? 0 : y * (b[k] - y / weights[k] / 2);
  }

  @Override
  public double dualSlope(int k, double y) {
    return weights[k] == 0 ? 0 : b[k] - y / weights[k];
  }

  @Override
  public double leastMultiplier(int k) {
    return Double.NEGATIVE_INFINITY;
  }

  /** Each intensity is averaged with their mean, so that a dark measurement still counts. */
  @Override
  public double[] curvatures() {
    double total = IntStream.range(0, b.length).mapToDouble(k -> weights[k] * Math.abs(b[k])).sum();
    if (total == 0) {
      return weights;
    }
    double mean = total / Arrays.stream(weights).sum();
    return IntStream.range(0, b.length)
        .mapToDouble(k -> weights[k] * (Math.abs(b[k]) + mean) / 2)
        .toArray();
  }

  @Override
  public double size() {
    return IntStream.range(0, b.length).mapToDouble(k -> value(k, 0)).sum();
  }
}
