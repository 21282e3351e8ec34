package dev.thincone.eigen.internal.lanczos;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Checkpoints;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.spectrum.SymmetricOperator;

/**
 * Encloses the smallest eigenvalue by the three-term Lanczos recurrence from a random start, in
 * memory for three vectors.
 *
 * <p>The Lanczos vectors are qⱼ = pⱼ(A)q₀ for polynomials pⱼ that the recurrence defines. If q₀ has
 * the component c along an eigenvector with eigenvalue λ, then |c·pⱼ(λ)| ≤ ‖qⱼ‖ = 1. A random q₀
 * has |c| ≥ δ but for a small probability, so no eigenvalue lies where some |pⱼ| exceeds 1/δ; and
 * below the smallest Ritz value each |pⱼ| only grows. The argument needs neither a gap in the
 * spectrum nor orthogonal vectors, so clusters and lost orthogonality do no harm.
 *
 * <p>Most passes of a max-cut solve are these steps. So a checkpoint holds the recurrence, and one
 * that a limit has cut short goes on when the same operator is next bounded.
 */
public final class LanczosBounder implements EigenvalueBounder {

  /** The enclosure is recomputed each time the number of steps has grown by this share. */
  private static final double CHECK_SPACING = 0.05;

  private final SolveContext context;

  /** Uses the solve's threads and random numbers. */
  public LanczosBounder(SolveContext context) {
    this.context = context;
  }

  @Override
  public boolean isIterative() {
    return true;
  }

  @Override
  public Interval smallest(SymmetricOperator operator, Goal goal) {
    int n = operator.order();
    // A random unit vector's component lies within ±δ with probability at most δ·sqrt(2n/π).
    double growth = Math.sqrt(2 * (double) n / Math.PI) / FAILURE_PROBABILITY;
    Checkpoints checkpoints = context.checkpoints();
    var lanczos = new LanczosRecurrence(operator, checkpoints.takeBound(), context);
    Tridiagonal coefficients = lanczos.coefficients();
    for (int due = 1; ; ) {
      double beta = lanczos.step();
      if (!Double.isFinite(beta)) {
        checkpoints.takeBound();
        return new Interval(Double.NaN, Double.NaN);
      }
      checkpoints.offerBound(lanczos::state);
      int steps = coefficients.size();
      if (steps >= due || context.mustStop() || beta <= coefficients.roundingLevel()) {
        Interval enclosure = coefficients.enclose(growth);
        if (beta == 0
            || enclosure.width() <= 2 * coefficients.roundingLevel()
            || goal.isMet(enclosure, steps)) {
          if (beta == 0 || !context.mustStop()) {
            checkpoints.takeBound();
          }
          return enclosure;
        }
        due = steps + 1 + (int) (CHECK_SPACING * steps);
      }
    }
  }
}
