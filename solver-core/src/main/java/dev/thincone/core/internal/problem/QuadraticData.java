package dev.thincone.core.internal.problem;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A linear problem of one block, with ½xᵀQx added to its objective and convex constraints gₖ(x) ≤
 * 0.
 */
public record QuadraticData(
    ProblemData linear, UnaryOperator<double[]> q, List<QuadraticMap> constraints) {
  /** The block's order. */
  public int order() {
    return linear.order(0);
  }

  /** Whether the block is a matrix, and not a vector. */
  public boolean isMatrix() {
    return linear.cone(0).isMatrix();
  }

  /** The number of entries of x. */
  public int length() {
    return isMatrix() ? Math.multiplyExact(order(), order()) : order();
  }
}
