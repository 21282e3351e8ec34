package dev.thincone.conic.internal.ssn;

import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.splitting.Admm;
import dev.thincone.conic.internal.splitting.Errors;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;

/**
 * The augmented Lagrangian of the dual at the multiplier x, with a proximal term at yₖ. With x⁺ the
 * projection of x + σ(Aᵀy − c), it is
 *
 * <pre>φ(y) = −bᵀy + Σ (1 + σqⱼ)·x⁺ⱼ² / 2σ + (τ / 2σ)·‖y − yₖ‖²,</pre>
 *
 * and its gradient is Ax⁺ − b + (τ/σ)(y − yₖ).
 */
public final class DualSubproblem {
  /**
   * The line search accepts a positive slope up to this fraction of the initial slope's magnitude.
   */
  private static final double WOLFE_CURVATURE = 0.9;

  /** Armijo's test: φ must fall by this fraction of what the initial slope predicts. */
  private static final double ARMIJO = 1e-4;

  /** Values of φ within this relative distance differ only by rounding. */
  private static final double ROUNDING = 1e-13;

  /**
   * A rejected step is cut to the zero of the slopes' secant, but to no less than this fraction.
   */
  private static final double MIN_BACKTRACK = 0.25;

  /** A rejected step is cut to at most this fraction. */
  private static final double MAX_BACKTRACK = 0.6;

  private static final int MAX_TRIALS = 25;

  private final ConicForm form;
  private final Projection projection;
  private final SolveContext context;
  private final double[] x;
  private final double[] centre;
  private final double sigma;
  private final double proximal;
  private Trial current;

  /** The values at one y; {@code miss} is Ax⁺ − b. */
  public record Trial(
      double[] y, double[] v, double[] next, double[] miss, double[] gradient, double value) {}

  public DualSubproblem(
      ConicForm form,
      Projection projection,
      Iterate from,
      double sigma,
      double tau,
      SolveContext context) {
    this.form = form;
    this.projection = projection;
    this.context = context;
    this.sigma = sigma;
    x = from.x();
    centre = from.y();
    proximal = tau / sigma;
    double[] v = Vectors.sum(1, x, -sigma, form.c());
    form.a().addTransposed(sigma, centre, v);
    current = evaluate(centre, v);
  }

  public Trial current() {
    return current;
  }

  /** The weight τ/σ of the proximal term. */
  double proximal() {
    return proximal;
  }

  /** Returns x⁺ − x, which is σ times the dual residual. */
  double[] move() {
    return Vectors.sum(1, current.next, -1, x);
  }

  Errors errors() {
    return Errors.of(form, current.next, current.y, current.miss, move(), sigma);
  }

  /** The point (x⁺, y) and its slack. */
  public Iterate iterate() {
    double[] z = Vectors.sum(1 / sigma, projection.lowered(current.next), -1 / sigma, current.v);
    form.addCurvature(1, current.next, z);
    return new Iterate(current.next, current.y, z, 1);
  }

  /**
   * Takes a Newton step with the regularisation ε, and returns its length. That is 0, and the point
   * stays, if no step helps or if the solve must stop before one is found.
   */
  public double step(NewtonDirections directions, double epsilon) {
    try {
      return search(directions.find(current.gradient, sigma, epsilon));
    } catch (StepAbandoned abandoned) {
      return 0;
    }
  }

  /**
   * Moves along a direction of descent, and returns the length, or 0 if none helps. φ is convex, so
   * a slope that is not positive proves a decrease even where rounding hides it in the values.
   */
  private double search(double[] direction) {
    double[] change = form.a().transposeTimes(direction);
    double firstSlope = Vectors.dot(current.gradient, direction);
    double length = 1;
    for (int trials = 0; trials < MAX_TRIALS && firstSlope < 0 && !context.mustStop(); trials++) {
      Trial trial =
          evaluate(
              Vectors.sum(1, current.y, length, direction),
              Vectors.sum(1, current.v, sigma * length, change));
      double slope = Vectors.dot(trial.gradient, direction);
      boolean falls = trial.value <= current.value + ARMIJO * length * firstSlope;
      boolean blurred = Math.abs(trial.value - current.value) <= ROUNDING * Math.abs(current.value);
      if (slope <= 0 || ((falls || blurred) && slope <= -WOLFE_CURVATURE * firstSlope)) {
        current = trial;
        return length;
      }
      length *= Math.max(MIN_BACKTRACK, Math.min(MAX_BACKTRACK, firstSlope / (firstSlope - slope)));
    }
    return 0;
  }

  private Trial evaluate(double[] y, double[] v) {
    double[] next = new double[v.length];
    projection.project(v, sigma, next);
    double[] miss = Vectors.sum(1, form.a().times(next), -1, form.b());
    double[] away = Vectors.sum(1, y, -1, centre);
    double value =
        (Vectors.dot(projection.lowered(next), next) / sigma
                    + form.curvature(next, next)
                    + proximal * Norms.squared(away))
                / 2
            - Vectors.dot(form.b(), y);
    Vectors.combine(1, miss, proximal, away, away);
    Costs.count(context, Admm.linearCost(form));
    return new Trial(y, v, next, miss, away, value);
  }
}
