package dev.thincone.conic.internal.quadratic;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.QuadraticMap;
import dev.thincone.firstorder.ConvexSet;
import dev.thincone.firstorder.internal.accelerated.Minimiser;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What ADMM's block w carries beside the entry bounds: the term ½uᵀQu and the constraints gₖ(u) ≤
 * 0. As in chapter 4 of Du, "An Inexact Alternating Direction Method of Multipliers for Convex
 * Composite Conic Programming with Nonlinear Constraints", its step minimises
 *
 * <pre>½uᵀQu + ‖u − v‖²/2σ + Σ max(0, gₖ(u) + βₖλₖ)²/2βₖ</pre>
 *
 * within the bounds, and then moves each λₖ by gₖ(u)/βₖ. All act on the last coordinates of x.
 */
public final class QuadraticTerms {
  /** A penalty's curvature along ∇gₖ, in units of 1/σ. More makes the step exact, and harder. */
  private static final double STIFFNESS = 30;

  /** The error allowed in a step's minimiser, as a fraction of the step's length. */
  private static final double INEXACTNESS = 0.1;

  private final UnaryOperator<double[]> q;
  private final List<QuadraticMap> constraints;
  private final Minimiser minimiser = new Minimiser();
  private final double[] lambda;

  /** ‖∇gₖ‖², but at least half its last value, since a gradient vanishes at a ball's centre. */
  private final double[] squaredSlopes;

  private double[] u;
  private double violation;

  /** The functions take vectors of this length. */
  public QuadraticTerms(int length, UnaryOperator<double[]> q, List<QuadraticMap> constraints) {
    this.q = q;
    this.constraints = constraints;
    u = new double[length];
    lambda = new double[constraints.size()];
    squaredSlopes = new double[lambda.length];
  }

  /** The multipliers of the constraints. */
  public double[] multipliers() {
    return lambda.clone();
  }

  public int length() {
    return u.length;
  }

  /** Takes the step from v, and returns u. */
  public double[] step(double[] v, double sigma, ConvexSet bounds) {
    double[] beta = new double[lambda.length];
    for (int k = 0; k < beta.length; k++) {
      double slope = Norms.squared(constraints.get(k).gradient(u));
      squaredSlopes[k] = Math.max(slope, squaredSlopes[k] / 2);
      beta[k] = sigma * (squaredSlopes[k] > 0 ? squaredSlopes[k] : 1) / STIFFNESS;
    }
    bounds.project(u);
    u =
        minimiser.minimise(
            (at, gradient) -> evaluate(v, sigma, beta, at, gradient),
            bounds,
            1 / sigma,
            u,
            INEXACTNESS);
    violation = 0;
    for (int k = 0; k < beta.length; k++) {
      QuadraticMap g = constraints.get(k);
      double change = Math.max(-lambda[k], g.value(u, g.gradient(u)) / beta[k]);
      lambda[k] += change;
      violation = Math.hypot(violation, change * Math.sqrt(sigma * beta[k] / STIFFNESS));
    }
    return u;
  }

  /** The gradient of the Lagrangian at the last u. */
  public double[] gradient() {
    double[] sum = q.apply(u);
    for (int k = 0; k < lambda.length; k++) {
      Vectors.add(lambda[k], constraints.get(k).gradient(u), sum);
    }
    return sum;
  }

  /** The squared distance of a point from the last u, plus u's squared complementarity error. */
  public double squaredError(double[] point) {
    return violation * violation + Vectors.squaredDistance(point, u);
  }

  private double evaluate(double[] v, double sigma, double[] beta, double[] at, double[] gradient) {
    double[] bent = q.apply(at);
    Vectors.combine(1 / sigma, at, -1 / sigma, v, gradient);
    double value = (sigma * Norms.squared(gradient) + Vectors.dot(bent, at)) / 2;
    Vectors.add(1, bent, gradient);
    for (int k = 0; k < beta.length; k++) {
      QuadraticMap g = constraints.get(k);
      double[] slope = g.gradient(at);
      double multiplier = Math.max(0, lambda[k] + g.value(at, slope) / beta[k]);
      value += beta[k] * multiplier * multiplier / 2;
      Vectors.add(multiplier, slope, gradient);
    }
    return value;
  }
}
