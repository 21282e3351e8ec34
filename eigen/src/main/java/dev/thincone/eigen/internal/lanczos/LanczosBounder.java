package dev.thincone.eigen.internal.lanczos;

import dev.thincone.core.internal.SolveContext;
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
    var space = new VectorSpace(n, context);
    var recurrence = new Tridiagonal();
    double[] previous = new double[n];
    double[] current = context.gaussian(n);
    double[] next = new double[n];
    space.scale(1 / space.norm(current), current);
    double beta = 0;
    for (int steps = 1, due = 1; ; steps++) {
      operator.apply(current, next);
      double alpha = space.addThenDot(-beta, previous, next, current);
      beta = Math.sqrt(space.addThenDot(-alpha, current, next, next));
      if (!Double.isFinite(beta)) {
        return new Interval(Double.NaN, Double.NaN);
      }
      recurrence.append(alpha, beta);
      if (steps >= due || beta <= recurrence.roundingLevel()) {
        Interval enclosure = recurrence.enclose(growth);
        if (beta == 0
            || enclosure.width() <= 2 * recurrence.roundingLevel()
            || goal.isMet(enclosure, steps)) {
          return enclosure;
        }
        due = steps + 1 + (int) (CHECK_SPACING * steps);
      }
      space.scale(1 / beta, next);
      double[] spare = previous;
      previous = current;
      current = next;
      next = spare;
    }
  }
}
