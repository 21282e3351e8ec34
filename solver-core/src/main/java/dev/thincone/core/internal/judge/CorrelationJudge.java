package dev.thincone.core.internal.judge;

import dev.thincone.core.Status;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Measures a matrix X with a unit diagonal as the minimiser of f = ½‖H∘(X − G)‖² over the
 * correlation matrices. With S = ∇f(X) − Diag(∇f(X)·X), convexity puts the optimum above f(X) +
 * n·λmin(S).
 *
 * @param target G
 * @param weights H
 */
public record CorrelationJudge(
    double[][] target,
    double[][] weights,
    double tolerance,
    ToDoubleFunction<double[][]> leastEigenvalue) {
  /** The error of X's entries, which enters the bound times the squared weights. */
  private static final double ROUNDING = Math.ulp(1.0);

  /**
   * The gap's unit is at most this times the least squared weight, which a heavy one must not hide.
   */
  private static final double MOST_UNIT = 1e-3;

  /**
   * A matrix and its measures.
   *
   * @param gap the distance between the next two, over their sum; where that is zero but for
   *     rounding, over the rounding
   */
  public record Verdict(
      Status status, double[][] matrix, double gap, double objective, double lowerBound)
      implements QuadraticVerdict {}

  /** The least weight off the diagonal that is not zero; infinite if there is none. */
  public static double leastWeight(double[][] weights) {
    return IntStream.range(0, weights.length)
        .mapToObj(i -> Arrays.stream(weights[i], 0, i))
        .flatMapToDouble(row -> row)
        .filter(weight -> weight > 0)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The status is optimal if X is so within the tolerance, and else as given. */
  public Verdict on(double[][] x, Status otherwise) {
    int n = x.length;
    double[][] slack = new double[n][n];
    double free = 0;
    double fixed = 0;
    double squaredWeights = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double miss = weights[i][j] * (x[i][j] - target[i][j]);
        if (i == j) {
          fixed += miss * miss / 2;
        } else {
          free += miss * miss / 2;
          squaredWeights += weights[i][j] * weights[i][j];
          slack[i][j] = weights[i][j] * miss;
        }
      }
      slack[i][i] = -Vectors.dot(slack[i], x[i]);
    }
    double bound = Math.max(0, free + n * Math.min(0, leastEigenvalue.applyAsDouble(slack)));
    double rounding = n * ROUNDING * squaredWeights / tolerance;
    double unit =
        Double.MIN_NORMAL + Math.min(rounding, MOST_UNIT * Math.pow(leastWeight(weights), 2));
    double gap = (free - bound) / (unit + free + bound);
    boolean optimal = gap <= tolerance && leastEigenvalue.applyAsDouble(x) >= -tolerance;
    return new Verdict(optimal ? Status.OPTIMAL : otherwise, x, gap, fixed + free, fixed + bound);
  }
}
