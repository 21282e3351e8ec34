package dev.thincone.conic.internal.normal;

import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.splitting.Admm;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.eigen.internal.blas.Blas;

/**
 * Solves with AAᵀ: by its factor if that is affordable, and else roughly, by conjugate gradients.
 */
public final class Gram {
  /** AAᵀ is factored if that costs no more than this many iterations of ADMM. */
  private static final double FACTOR_ITERATIONS = 300;

  /** AAᵀ is always factored if that costs no more than this: a second or two. */
  private static final double NEGLIGIBLE_MULTIPLY_ADDS = 5e10;

  private static final int MAX_CG_STEPS = 100;
  private static final Damping DAMPING = new Damping(0, 1e-12, 0);

  private final ConicForm form;
  private final NormalEquations equations;
  private final SolveContext context;

  public Gram(ConicForm form, Blas blas, SolveContext context) {
    this.form = form;
    this.context = context;
    equations =
        NormalEquations.ofGram(
            form.a(),
            Math.max(NEGLIGIBLE_MULTIPLY_ADDS, FACTOR_ITERATIONS * Admm.stepCost(form)),
            blas,
            context);
    equations.factor(NormalWeights.unit(form.width()), DAMPING);
  }

  /** Solves AAᵀy = right. Conjugate gradients stop at the relative residual {@code forcing}. */
  public double[] solve(double[] right, double forcing) {
    if (equations.isExact()) {
      double[] solution = right.clone();
      equations.solve(solution);
      return solution;
    }
    return ConjugateGradients.solve(
        d -> {
          Costs.count(context, Admm.linearCost(form) / 2);
          return form.a().times(form.a().transposeTimes(d));
        },
        equations,
        right,
        forcing * Norms.of(right),
        MAX_CG_STEPS,
        context);
  }
}
