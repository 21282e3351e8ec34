package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.lowrank.internal.factor.Factors;

/**
 * The Riemannian trust-region method of Absil, Baker and Gallivan, "Trust-Region Methods on
 * Riemannian Manifolds". A step that the function does not bear out is shortened instead of being
 * solved for again, as in Nocedal and Yuan, "Combining Trust Region and Line Search Techniques".
 */
final class TrustRegion {
  /** The most Hessian products of one step. */
  private static final int MAX_PRODUCTS = 200;

  /** A step is taken if it achieves this fraction of the decrease that the model predicts. */
  private static final double ACCEPTABLE = 0.1;

  /** Below this fraction the radius halves. */
  private static final double POOR = 0.25;

  /** Above this fraction the radius grows to GROWTH times the step. */
  private static final double GOOD = 0.75;

  private static final double GROWTH = 3;

  /** The radius after a step that was shortened, over that step's length. */
  private static final double AFTER_SHORTENING = 1.5;

  /** The smallest factor by which a step is shortened at a time. The largest is a half. */
  private static final double MAX_CONTRACTION = 0.2;

  /** The trials after which rounding is taken to hide any decrease. */
  private static final int MAX_TRIALS = 20;

  private final Subproblem subproblem;
  private final Preconditioner preconditioner;
  private final TruncatedConjugateGradients solver;
  private final SolveContext context;
  private double radius = Double.POSITIVE_INFINITY;
  private int products;

  TrustRegion(Subproblem subproblem, Preconditioner preconditioner, SolveContext context) {
    this.subproblem = subproblem;
    this.preconditioner = preconditioner;
    this.context = context;
    solver = new TruncatedConjugateGradients(subproblem::hessian, preconditioner::apply, context);
  }

  /** Forgets the radius and the preconditioner, for a new function. */
  void restart() {
    radius = Double.POSITIVE_INFINITY;
    products = 0;
    preconditioner.invalidate();
  }

  /** The Hessian products since then. */
  int products() {
    return products;
  }

  /**
   * Moves the subproblem to a lower point; false if there is none.
   *
   * @param forcing the fraction of the Newton equation's residual that may remain
   */
  boolean step(double forcing) {
    preconditioner.prepare();
    context.countStep();
    Factors u = subproblem.point();
    TruncatedConjugateGradients.Step step =
        solver.solve(subproblem.gradient(), radius, forcing, MAX_PRODUCTS);
    preconditioner.observe(step.products(), step.products() == MAX_PRODUCTS);
    products += step.products();
    double slope = Vectors.dot(subproblem.gradient(), step.direction());
    double curvature = -step.decrease() - slope;
    double t = 1;
    for (int trial = 0; trial < MAX_TRIALS && step.decrease() > 0; trial++) {
      Factors next = u.in(Vectors.sum(1, u.values(), t, step.direction()));
      subproblem.retract(next);
      double change = subproblem.change(next);
      double ratio = change / (t * (slope + t * curvature));
      if (ratio > ACCEPTABLE && change < 0) {
        radius = t < 1 ? AFTER_SHORTENING * t * step.length() : nextRadius(step.length(), ratio);
        subproblem.moveTo(next);
        return true;
      }
      double fitted = -slope * t / (2 * (change - slope * t));
      t *= Math.min(0.5, fitted > MAX_CONTRACTION ? fitted : MAX_CONTRACTION);
    }
    return false;
  }

  private double nextRadius(double length, double ratio) {
    double present = Double.isFinite(radius) ? radius : length;
    return ratio < POOR ? length / 2 : ratio > GOOD ? Math.max(present, GROWTH * length) : present;
  }
}
