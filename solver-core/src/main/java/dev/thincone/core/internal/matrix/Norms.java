package dev.thincone.core.internal.matrix;

import dev.thincone.core.internal.kernel.VectorKernels;

/** Euclidean lengths of whole arrays, on one thread, for use outside the hot loops. */
public final class Norms {
  private Norms() {}

  /** Returns xᵀx. */
  public static double squared(double[] x) {
    return VectorKernels.scalar().dot(x, 0, x, 0, x.length);
  }

  /** Returns ‖x‖₂. */
  public static double of(double[] x) {
    return Math.sqrt(squared(x));
  }
}
