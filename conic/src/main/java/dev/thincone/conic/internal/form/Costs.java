package dev.thincone.conic.internal.form;

import dev.thincone.core.internal.SolveContext;

/**
 * Costs, in multiply-adds at the speed of BLAS. They count work and not time, so that every choice
 * can be repeated exactly.
 */
public final class Costs {
  /** The cost of one sparse multiply-add, whose operand is found through an index. */
  public static final double SPARSE = 30;

  /**
   * A loop between calls of BLAS needs this many times the usual work before threads pay, since
   * OpenBLAS's own threads are still spinning on the cores.
   */
  public static final int THREAD_WORK_FACTOR = 100;

  /** The multiply-adds of a full eigendecomposition of order n, over n³. */
  private static final double EIGEN_CUBIC = 3;

  /** Its further sparse multiply-adds, over n². */
  private static final double EIGEN_QUADRATIC = 60;

  /** The products of an interior-point iteration cost this many times n³ on a block of order n. */
  private static final double PRODUCTS = 45;

  private Costs() {}

  /** The cost of a full eigendecomposition of order n. */
  public static double eigen(double n) {
    return n * n * (EIGEN_CUBIC * n + EIGEN_QUADRATIC * SPARSE);
  }

  /** The cost of a semidefinite block of order n in one interior-point iteration. */
  public static double block(double n) {
    return PRODUCTS * n * n * n + 2 * eigen(n);
  }

  /** Records a pass of this cost. */
  public static void count(SolveContext context, double cost) {
    context.countPass((long) (cost / SPARSE));
  }
}
