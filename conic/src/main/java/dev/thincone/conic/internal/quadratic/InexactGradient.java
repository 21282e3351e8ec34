package dev.thincone.conic.internal.quadratic;

import dev.thincone.conic.internal.cone.ProductProjection;
import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.cone.psd.Eigenvectors;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.ssn.DualSubproblem;
import dev.thincone.conic.internal.ssn.NewtonDirections;
import dev.thincone.conic.internal.ssn.Regularisation;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a smooth convex function over Ax = b and the cones, as in Jiang, Sun and Toh, "An
 * Inexact Accelerated Proximal Gradient Method for Large Scale Linearly Constrained Convex SDP":
 * FISTA, with each projection found roughly by semismooth Newton-CG. The caller owns the loop, and
 * scales the function so that its Hessian is at most the {@link Metric}, or else the identity.
 *
 * <p>A projection ends by the test of Yang, Luo and Lin's SpinAPG, which lets the iterates be
 * infeasible.
 */
public final class InexactGradient {
  /** The error allowed in the projection of step k is k to this power, as in SpinAPG. */
  private static final double ERROR_EXPONENT = -2.1;

  /** A projection's error must also be within this fraction of the last step's length. */
  private static final double ERROR_PER_STEP_LENGTH = 0.2;

  /** No projection is asked for an error below this fraction of ‖b‖. */
  private static final double MIN_RELATIVE_ERROR = 1e-15;

  /** Below this fraction, a Newton step that does not halve the error has met rounding. */
  private static final double NEAR_ROUNDING = 1e-12;

  private static final int MAX_NEWTON_STEPS = 50;

  private final ConicForm form;
  private final UnaryOperator<double[]> gradient;
  private final SolveContext context;
  private final Projection projection;
  private final NewtonDirections directions;
  private final Regularisation regularisation = new Regularisation();
  private Iterate iterate;
  private double[] ahead;
  private double t = 1;
  private int steps;
  private double length = Double.POSITIVE_INFINITY;

  /** Starts at x. The form gives the constraints, and has no objective. */
  public InexactGradient(
      ConicForm form,
      UnaryOperator<double[]> gradient,
      @Nullable Metric metric,
      double[] x,
      Blas blas,
      SolveContext context) {
    this.form = form;
    this.gradient = gradient;
    this.context = context;
    var plain = new ProductProjection(form, Eigenvectors.ALL, blas, context);
    projection = metric == null ? plain : new MetricProjection(plain, metric);
    directions = new NewtonDirections(form, projection, blas, context);
    iterate = new Iterate(x, new double[form.height()], new double[x.length], 1);
    ahead = x;
  }

  /** Takes a step, and returns the larger of its length and ‖Ax − b‖. */
  public double step() {
    steps++;
    double[] previous = iterate.x();
    double infeasibility =
        project(Vectors.sum(1, projection.lowered(ahead), -1, gradient.apply(ahead)));
    double[] back = projection.lowered(Vectors.sum(1, ahead, -1, iterate.x()));
    double[] move = Vectors.sum(1, iterate.x(), -1, previous);
    length = Norms.of(back);
    // Momentum that points uphill is dropped, which makes a strongly convex problem converge
    // linearly.
    t = Vectors.dot(back, move) > 0 ? 1 : t;
    double next = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
    ahead = Vectors.sum(1, iterate.x(), (t - 1) / next, move);
    t = next;
    return Math.max(length, infeasibility);
  }

  /** The iterate, whose x lies in the cones. */
  public Iterate iterate() {
    return iterate;
  }

  private double project(double[] target) {
    var phi =
        new DualSubproblem(
            form, projection, new Iterate(target, iterate.y(), iterate.z(), 1), 1, 0, context);
    double allowed =
        Math.min(
            ERROR_PER_STEP_LENGTH * length,
            Math.pow(steps, ERROR_EXPONENT) / Math.max(1, Norms.of(phi.iterate().z())));
    allowed = Math.max(allowed, MIN_RELATIVE_ERROR * Norms.of(form.b()));
    double error = Norms.of(phi.current().gradient());
    for (int k = 0; k < MAX_NEWTON_STEPS && error > allowed && !context.mustStop(); k++) {
      double taken = phi.step(directions, regularisation.at(error));
      regularisation.record(taken);
      context.countStep();
      double before = error;
      error = Norms.of(phi.current().gradient());
      if (taken == 0 || (error > before / 2 && error <= NEAR_ROUNDING * Norms.of(form.b()))) {
        break;
      }
    }
    iterate = phi.iterate();
    return error;
  }
}
