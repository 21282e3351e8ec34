package dev.thincone.conic.internal.form;

import dev.thincone.core.internal.SolveContext;

/**
 * Costs, in multiply-adds at the speed of BLAS. They count work and not time, so that every choice
 * can be repeated exactly.
 */
public final class Costs {
  /** A multiply-add through an index costs this many. */
  public static final double SPARSE = 30;

  /** A loop between calls of BLAS must be this much longer than others to win a core from it. */
  public static final int THREAD_SHYNESS = 100;

  /** A full eigendecomposition of order n costs this many times n³, and n² sparse steps besides. */
  private static final double EIGEN_CUBIC = 3;

  private static final double EIGEN_QUADRATIC = 60;

  private Costs() {}

  /** A full eigendecomposition of order n. */
  public static double eigen(double n) {
    return n * n * (EIGEN_CUBIC * n + EIGEN_QUADRATIC * SPARSE);
  }

  /** Records a pass of this cost. */
  public static void count(SolveContext context, double cost) {
    context.countPass((long) (cost / SPARSE));
  }
}
