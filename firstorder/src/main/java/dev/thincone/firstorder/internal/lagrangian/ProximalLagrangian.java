package dev.thincone.firstorder.internal.lagrangian;

import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.firstorder.Prox;
import dev.thincone.firstorder.SmoothFunction;
import dev.thincone.firstorder.internal.NonlinearProblemData;
import dev.thincone.firstorder.internal.Oracle;

/**
 * The smooth part of every subproblem, for multipliers q, a penalty c and a proximal weight 1/λ:
 *
 * <pre>ψ(x) = f(x) + (c/2)·dist²(g(x) + q/c, S) − ‖q‖²/2c + (weight/2)·‖x − centre‖².</pre>
 */
public record ProximalLagrangian(
    Oracle oracle, double[] q, double penalty, double[] centre, double weight)
    implements SmoothFunction {
  @Override
  public double evaluate(double[] x, double[] gradient) {
    double[] p = multipliers(x);
    double value = oracle.objective(x, gradient);
    oracle.problem().addGradients(x, p, gradient);
    // ‖p‖² − ‖q‖² is computed as (p − q)ᵀ(p + q), which avoids cancellation for large multipliers.
    value += Vectors.dot(Vectors.sum(1, p, -1, q), Vectors.sum(1, p, 1, q)) / (2 * penalty);
    return value + NonlinearProblemData.addProximal(weight, centre, x, gradient);
  }

  /** The multipliers p for which ∇ψ(x), less the proximal term's gradient, is ∇f + Σ pᵢ∇gᵢ. */
  double[] multipliers(double[] x) {
    double[] shifted = Vectors.sum(1, oracle.problem().values(x), 1 / penalty, q);
    return Vectors.sum(penalty, shifted, -penalty, oracle.problem().nearest(shifted));
  }

  Prox h() {
    return oracle.problem().h();
  }

  /** The augmented Lagrangian's value at x: ψ + h without the proximal term. */
  double valueAt(double[] x) {
    return new ProximalLagrangian(oracle, q, penalty, centre, 0).evaluate(x, new double[x.length])
        + h().value(x);
  }

  /** A lower bound on ψ's curvature. */
  double convexity() {
    return oracle.problem().curvature() + weight;
  }
}
