package dev.thincone.lowrank.internal.general;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.structure.FixedDiagonal;
import dev.thincone.lowrank.internal.factor.Factors;

/**
 * Enforces one constraint on the trace of the whole of X, which puts U, read as one long vector, on
 * a sphere.
 */
final class SphereNormaliser extends Normaliser {
  private final double trace;

  SphereNormaliser(FixedDiagonal fixed, double trace, SolveContext context) {
    super(fixed, context);
    this.trace = trace;
  }

  @Override
  void normalise(Factors u) {
    combine(Math.sqrt(trace / dot(u, u.values())), u, 0, u.values());
  }

  @Override
  void project(Factors u, double[] gradient) {
    multipliers[0] = -dot(u, gradient);
    combine(multipliers[0] / trace, u, 1, gradient);
  }

  private double dot(Factors u, double[] y) {
    VectorKernels kernels = context.vectors();
    return u.sumLines(
            context.workers(),
            1,
            (from, to, sum) -> sum[0] = kernels.dot(u.values(), from, y, from, to - from))[0];
  }

  /** Sets y = a·U + b·y. */
  private void combine(double a, Factors u, double b, double[] y) {
    VectorKernels kernels = context.vectors();
    u.forLines(
        context.workers(),
        1,
        (from, to) -> kernels.combine(a, u.values(), from, b, y, from, y, from, to - from));
  }
}
