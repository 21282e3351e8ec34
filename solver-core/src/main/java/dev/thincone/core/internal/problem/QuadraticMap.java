package dev.thincone.core.internal.problem;

import dev.thincone.core.internal.matrix.Vectors;
import java.util.function.UnaryOperator;

/**
 * The function ½xᵀQx + cᵀx + d, with Q known by its products. A matrix x is held in full, row after
 * row.
 */
public record QuadraticMap(UnaryOperator<double[]> q, double[] c, double d) {
  /** Returns Qx + c. */
  public double[] gradient(double[] x) {
    return Vectors.sum(1, q.apply(x), 1, c);
  }

  /** The value at x, from the gradient there. */
  public double value(double[] x, double[] gradient) {
    return (Vectors.dot(gradient, x) + Vectors.dot(c, x)) / 2 + d;
  }
}
