package dev.thincone.firstorder.internal.accelerated;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.firstorder.Prox;
import dev.thincone.firstorder.SmoothFunction;

/**
 * ADAP-FISTA: minimises ψ + h as if ψ were μ-strongly convex, and notices when it is not. The
 * caller owns the loop.
 *
 * <p>Names and equation numbers follow Appendix B of Monteiro, Sujanani and Cifuentes, "A Low-Rank
 * Augmented Lagrangian Method for Large-Scale Semidefinite Programming Based on a Hybrid
 * Convex-Nonconvex Approach".
 */
public final class AdaptiveFista {
  /** Where a run stands after a step. */
  public enum State {
    RUNNING,
    /** The residual v ∈ ∇ψ(y) + ∂h(y) has ‖v‖ ≤ σ‖y − x₀‖. */
    SUCCEEDED,
    /** The iterates have shown that ψ is not μ-strongly convex. */
    FAILED
  }

  /**
   * The method's constants.
   *
   * @param mu the strong convexity hoped for
   * @param sigma the relative residual that counts as success
   * @param chi the margin in the descent and failure tests
   * @param curvatureShare the share of (1 − χ)L‖y − x̃‖² that the descent test allows
   * @param growth the factor by which L rises when that test fails
   */
  public record Parameters(
      double mu, double sigma, double chi, double curvatureShare, double growth) {}

  private final SmoothFunction psi;
  private final Prox h;
  private final Parameters parameters;
  private final double[] x0;
  private final double[] x;
  private final double[] xTilde;
  private final double[] gradientTilde;
  private final double[] v;
  private double[] y;
  private double[] yNext;
  private double value = Double.NaN;
  private double lipschitz;
  private double sumOfWeights;
  private double tau = 1;
  private int trials;

  /** Starts at a point of h's domain, with a first guess L₀ above μ of the Lipschitz constant. */
  public AdaptiveFista(
      SmoothFunction psi, Prox h, Parameters parameters, double[] x0, double lipschitz) {
    this.psi = psi;
    this.h = h;
    this.parameters = parameters;
    this.x0 = x0;
    this.lipschitz = lipschitz;
    x = x0.clone();
    y = x0.clone();
    yNext = new double[x0.length];
    xTilde = new double[x0.length];
    gradientTilde = new double[x0.length];
    v = new double[x0.length];
  }

  public State step() {
    double mu = parameters.mu();
    double a = weight();
    while (!descends(a)) {
      lipschitz *= parameters.growth();
      if (Double.isInfinite(lipschitz)) {
        return State.FAILED;
      }
      a = weight();
    }
    double[] previous = y;
    y = yNext;
    yNext = previous;
    double tauNext = tau + a * mu;
    for (int i = 0; i < x.length; i++) {
      double move = xTilde[i] - y[i];
      x[i] = (mu * a * y[i] + tau * x[i] - a * (lipschitz - mu) * move) / tauNext; // (104)
      v[i] += lipschitz * move - gradientTilde[i]; // (106); v held ∇ψ(y)
    }
    tau = tauNext;
    sumOfWeights += a;
    double travelled = Vectors.squaredDistance(y, x0);
    if (!(travelled
        >= parameters.chi() * sumOfWeights * lipschitz * Vectors.squaredDistance(y, xTilde))) {
      return State.FAILED; // (105)
    }
    double residual = Norms.squared(v);
    return residual <= parameters.sigma() * parameters.sigma() * travelled
        ? State.SUCCEEDED
        : State.RUNNING; // (107)
  }

  /** The iterate y. The array is reused by the next step. */
  public double[] point() {
    return y;
  }

  /** The value ψ(y). */
  public double value() {
    return value;
  }

  /** The residual v. The array is reused by the next step. */
  public double[] residual() {
    return v;
  }

  public double lipschitz() {
    return lipschitz;
  }

  /** The number of steps tried, including those that backtracking rejected. */
  public int trials() {
    return trials;
  }

  /**
   * Whether the ε-subgradient u that the method holds at y has ‖u‖² + 2ε ≤ σ²‖u + x₀ − y‖², once ψ
   * + h is divided by {@code unit}.
   */
  public boolean hasSmallSubgradient(double sigma, double unit) {
    double[] u = Vectors.sum(parameters.mu() / unit, y, -parameters.mu() / unit, x);
    Vectors.add(1 / (sumOfWeights * unit), Vectors.sum(1, x0, -1, x), u);
    double twiceEpsilon =
        (Vectors.squaredDistance(x0, y) - tau * Vectors.squaredDistance(x, y))
            / (sumOfWeights * unit);
    return Norms.squared(u) + Math.max(0, twiceEpsilon)
        <= sigma * sigma * Vectors.squaredDistance(Vectors.sum(1, u, 1, x0), y);
  }

  /** The step's weight a, equation (99) of the paper. */
  private double weight() {
    double excess = lipschitz - parameters.mu();
    return (tau + Math.sqrt(tau * tau + 4 * tau * sumOfWeights * excess)) / (2 * excess);
  }

  /** Takes the proximal gradient step (100) and applies the test (101). */
  private boolean descends(double a) {
    trials++;
    double share = a / (sumOfWeights + a);
    for (int i = 0; i < x.length; i++) {
      xTilde[i] = y[i] + share * (x[i] - y[i]);
    }
    double valueTilde = psi.evaluate(xTilde, gradientTilde);
    for (int i = 0; i < x.length; i++) {
      yNext[i] = xTilde[i] - gradientTilde[i] / lipschitz;
    }
    h.apply(yNext, 1 / lipschitz);
    value = psi.evaluate(yNext, v);
    double curvature = parameters.curvatureShare() * (1 - parameters.chi()) * lipschitz;
    return Descent.holds(xTilde, valueTilde, gradientTilde, yNext, value, v, curvature);
  }
}
