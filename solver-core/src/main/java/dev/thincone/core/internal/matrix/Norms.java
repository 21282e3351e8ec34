package dev.thincone.core.internal.matrix;

import dev.thincone.core.internal.kernel.VectorKernels;

/** Euclidean lengths of whole arrays, on one thread, for use outside the hot loops. */
public final class Norms {
  /** A sum of squares above this has lost nothing to underflow. */
  private static final double LEAST_SQUARES = 1e-280;

  private Norms() {}

  /** Returns xᵀx. */
  public static double squared(double[] x) {
    return VectorKernels.scalar().dot(x, 0, x, 0, x.length);
  }

  /** Returns ‖x‖₂, also where the squares overflow or underflow. */
  public static double of(double[] x) {
    double squares = squared(x);
    if (Double.isNaN(squares) || (squares > LEAST_SQUARES && Double.isFinite(squares))) {
      return Math.sqrt(squares);
    }
    double largest = 0;
    for (double entry : x) {
      largest = Math.max(largest, Math.abs(entry));
    }
    int exponent = Math.getExponent(largest);
    return largest == 0 || Double.isInfinite(largest)
        ? largest
        : Math.scalb(Math.sqrt(squared(Vectors.scaled(Math.scalb(1.0, -exponent), x))), exponent);
  }
}
