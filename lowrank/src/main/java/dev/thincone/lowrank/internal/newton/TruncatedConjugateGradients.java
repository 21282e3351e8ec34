package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.VectorKernels;

/**
 * Steihaug and Toint's method for the trust-region step: conjugate gradients on the Newton
 * equation, until the step leaves the region or meets negative curvature. The region is a ball in
 * the preconditioner's norm, in which the iterates only grow.
 */
final class TruncatedConjugateGradients {
  /** A symmetric operator on the tangent space. */
  @FunctionalInterface
  interface Operator {
    void apply(double[] x, double[] out);
  }

  /**
   * A step.
   *
   * @param decrease what the quadratic model predicts
   * @param length in the preconditioner's norm
   * @param products those with the Hessian
   */
  record Step(double[] direction, double decrease, double length, int products) {}

  private final Operator hessian;
  private final Operator preconditioner;
  private final SolveContext context;

  TruncatedConjugateGradients(Operator hessian, Operator preconditioner, SolveContext context) {
    this.hessian = hessian;
    this.preconditioner = preconditioner;
    this.context = context;
  }

  /**
   * The step for this gradient.
   *
   * @param radius the region's; if it is infinite, the length of the preconditioned gradient
   * @param forcing the fraction of the residual that may remain, in the preconditioner's norm
   */
  Step solve(double[] gradient, double radius, double forcing, int maxProducts) {
    int n = gradient.length;
    double[] step = new double[n];
    double[] residual = gradient.clone();
    double[] z = new double[n];
    double[] direction = new double[n];
    preconditioner.apply(residual, z);
    double rz = context.vectors().dot(residual, 0, z, 0, n);
    double target = forcing * forcing * rz;
    double limit = Double.isFinite(radius) ? radius * radius : rz;
    // The inner products of the step s and the direction d in the preconditioner's norm.
    double ss = 0;
    double sd = 0;
    double dd = rz;
    double beta = 0;
    double decrease = 0;
    int products = 0;
    while (rz > target && products < maxProducts && (products == 0 || !context.mustStop())) {
      VectorKernels kernels = context.vectors();
      kernels.combine(-1, z, 0, beta, direction, 0, direction, 0, n);
      hessian.apply(direction, z);
      products++;
      double curvature = kernels.dot(direction, 0, z, 0, n);
      double toBoundary = (limit - ss) / (sd + Math.sqrt(sd * sd + dd * (limit - ss)));
      boolean truncated = !(rz < toBoundary * curvature);
      double alpha = truncated ? toBoundary : rz / curvature;
      kernels.axpy(alpha, direction, 0, step, 0, n);
      decrease += alpha * (rz - alpha * curvature / 2);
      ss += alpha * (2 * sd + alpha * dd);
      if (truncated) {
        return new Step(step, decrease, Math.sqrt(ss), products);
      }
      kernels.axpy(alpha, z, 0, residual, 0, n);
      preconditioner.apply(residual, z);
      double next = kernels.dot(residual, 0, z, 0, n);
      beta = next / rz;
      rz = next;
      sd = beta * (sd + alpha * dd);
      dd = rz + beta * beta * dd;
    }
    return new Step(step, decrease, Math.sqrt(ss), products);
  }
}
