package dev.thincone.conic.internal.ssn;

import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.normal.ConjugateGradients;
import dev.thincone.conic.internal.normal.Damping;
import dev.thincone.conic.internal.normal.NormalEquations;
import dev.thincone.conic.internal.normal.NormalWeights;
import dev.thincone.conic.internal.splitting.Admm;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Arrays;

/**
 * Solves (σ·AJAᵀ + εI)d = −∇φ by conjugate gradients. The preconditioner is that matrix with J's
 * diagonal on semidefinite blocks, factored if that is cheap; without such blocks it is exact.
 */
public final class NewtonDirections {
  /** The preconditioner is factored if that costs at most this many evaluations of φ. */
  private static final double FACTOR_EVALUATIONS = 3;

  /** That limit in a form without semidefinite blocks, where the factor gives the exact step. */
  private static final double EXACT_FACTOR_EVALUATIONS = 3000;

  /** Conjugate gradients stop when the residual is this fraction of the gradient's norm. */
  private static final double FORCING = 0.05;

  private static final int MAX_CG_STEPS = 300;

  /** The fraction of its diagonal that is added to the preconditioner, to keep it definite. */
  private static final double RELATIVE_DAMPING = 1e-12;

  private final ConicForm form;
  private final Projection projection;
  private final NormalEquations preconditioner;
  private final NormalWeights weights;
  private final SolveContext context;
  private final double[] lifted;
  private final double[] bent;

  public NewtonDirections(ConicForm form, Projection projection, Blas blas, SolveContext context) {
    this.form = form;
    this.projection = projection;
    this.context = context;
    double evaluations =
        form.cones().psd().count() == 0 ? EXACT_FACTOR_EVALUATIONS : FACTOR_EVALUATIONS;
    preconditioner =
        NormalEquations.ofDiagonal(
            form.a(), form.cones(), evaluations * Admm.stepCost(form), blas, context);
    weights = NormalWeights.of(form.cones());
    lifted = new double[form.width()];
    bent = new double[form.width()];
  }

  /** The direction at the projection's last point. */
  double[] find(double[] gradient, double sigma, double epsilon) {
    double shift = epsilon / sigma;
    projection.weigh(weights);
    preconditioner.factor(weights, new Damping(shift, RELATIVE_DAMPING, 0));
    return ConjugateGradients.solve(
        d -> multiply(d, shift),
        preconditioner,
        Vectors.scaled(-1 / sigma, gradient),
        FORCING * Norms.of(gradient) / sigma,
        MAX_CG_STEPS,
        context);
  }

  private double[] multiply(double[] d, double shift) {
    Arrays.fill(lifted, 0);
    form.a().addTransposed(1, d, lifted);
    projection.differentiate(lifted, bent);
    double[] image = form.a().times(bent);
    Vectors.add(shift, d, image);
    Costs.count(context, Admm.linearCost(form));

    return image;
  }
}
