package dev.thincone.firstorder.internal.accelerated;

import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.firstorder.Prox;
import dev.thincone.firstorder.SmoothFunction;
import dev.thincone.firstorder.internal.lagrangian.InnerRule;

/**
 * An accelerated proximal gradient method with backtracking, whose iterates all lie in the domain
 * of h, as in Lu and Mei, "Accelerated First-Order Methods for Convex Optimization with Locally
 * Lipschitz Continuous Gradient". The caller owns the loop.
 */
public final class AcceleratedProximalGradient {
  private final SmoothFunction psi;
  private final Prox h;
  private final double mu;
  private final double shrinkage;
  private final Runnable onTrial;
  private final double[] gradient;
  private final double[] spare;

  /** The running average of ψ's tangents, as ⟨slope, x⟩ + offset. */
  private final double[] slope;

  private double offset;
  private double[] x;
  private double[] z;
  private double value = Double.POSITIVE_INFINITY;
  private double gamma;

  /** The last step's α²/γ; infinite before the first step, so that the first α is 1. */
  private double momentum = Double.POSITIVE_INFINITY;

  /** Starts with the step size γ, which backtracking multiplies by {@code shrinkage}. */
  public AcceleratedProximalGradient(
      SmoothFunction psi,
      Prox h,
      double mu,
      double[] start,
      double gamma,
      double shrinkage,
      Runnable onTrial) {
    this.psi = psi;
    this.h = h;
    this.mu = mu;
    this.gamma = mu > 0 ? Math.min(gamma, 1 / (2 * mu)) : gamma;
    this.shrinkage = shrinkage;
    this.onTrial = onTrial;
    x = start;
    z = start;
    gradient = new double[start.length];
    spare = new double[start.length];
    slope = new double[start.length];
  }

  /**
   * Takes one step. Returns false if backtracking finds no step size, as when a value is not
   * finite.
   */
  public boolean step() {
    for (; gamma >= Double.MIN_NORMAL; gamma *= shrinkage) {
      onTrial.run();
      double alpha = alpha();
      double beta = mu * gamma / alpha;
      double[] y =
          Vectors.sum(
              (1 - alpha) / (1 - alpha * beta), x, alpha * (1 - beta) / (1 - alpha * beta), z);
      double base = psi.evaluate(y, gradient);
      double[] nextZ = Vectors.sum(beta, y, 1 - beta, z);
      Vectors.add(-gamma / alpha, gradient, nextZ);
      h.apply(nextZ, gamma / alpha);
      double[] next = Vectors.sum(1 - alpha, x, alpha, nextZ);
      if (isShortEnough(y, base, next)) {
        offset = (1 - alpha) * offset + alpha * (base - Vectors.dot(gradient, y));
        Vectors.combine(1 - alpha, slope, alpha, gradient, slope);
        momentum = alpha * alpha / gamma;
        x = next;
        z = nextZ;
        return true;
      }
    }
    return false;
  }

  /** An upper bound on the current point's value minus the optimal value. */
  public double gap() {
    return value + h.value(x) - offset - h.minimumWith(slope);
  }

  /** One proximal gradient step from the point, which gives a residual in ∇ψ + ∂h. */
  public InnerRule.Answer refined() {
    double base = psi.evaluate(x, gradient);
    double kept = value;
    double[] next = x;
    for (; gamma >= Double.MIN_NORMAL; gamma *= shrinkage) {
      next = Vectors.sum(1, x, -gamma, gradient);
      h.apply(next, gamma);
      if (isShortEnough(x, base, next)) {
        break;
      }
    }
    value = kept;
    double[] residual = Vectors.sum(1 / gamma, x, -1 / gamma, next);
    Vectors.add(1, Vectors.sum(1, spare, -1, gradient), residual);
    return new InnerRule.Answer(next, residual);
  }

  public double gamma() {
    return gamma;
  }

  /** The extrapolation weight α: the positive root of α² = (1 − α)·momentum·γ + μαγ. */
  private double alpha() {
    if (Double.isInfinite(momentum)) {
      return 1;
    }
    double linear = gamma * (momentum - mu);
    return 2 * momentum * gamma / (linear + Math.sqrt(linear * linear + 4 * momentum * gamma));
  }

  private boolean isShortEnough(double[] from, double base, double[] to) {
    value = psi.evaluate(to, spare);
    return Descent.holds(from, base, gradient, to, value, spare, 1 / (2 * gamma));
  }
}
