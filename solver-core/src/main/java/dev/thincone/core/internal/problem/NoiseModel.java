package dev.thincone.core.internal.problem;

/**
 * What takes the place of A(X) = b for noisy data: the convex function h(A(X) − b) that is added to
 * a minimised objective. It applies to all rows, which must be implicit equalities or have the form
 * Xᵢⱼ = b off the diagonal, with a sparse objective. At most one of the two numbers is positive.
 *
 * @param bound δ, for the constraint ‖A(X) − b‖ ≤ δ
 * @param weight λ, for the term ‖A(X) − b‖² / 2λ
 */
public record NoiseModel(double bound, double weight) {
  /** A(X) = b. */
  public static final NoiseModel NONE = new NoiseModel(0, 0);

  /** Whether the rows must hold exactly. */
  public boolean isNone() {
    return bound == 0 && weight == 0;
  }

  /** What a residual of this norm adds to the objective. */
  public double cost(double norm) {
    return weight > 0 ? norm * norm / (2 * weight) : 0;
  }

  /** The share of a residual of this norm that counts as a violation. */
  public double violatedShare(double norm) {
    return weight > 0 || norm <= bound ? 0 : 1 - bound / norm;
  }

  /** The conjugate h*: what multipliers of this norm take from the dual objective. */
  public double conjugate(double norm) {
    return isNone() ? 0 : norm * (bound + weight * norm / 2);
  }

  /** The κ for which κw is the proximal point of ρh* at a vector w of this norm. */
  public double shrinkage(double norm, double rho) {
    return norm <= rho * bound ? 0 : (1 - rho * bound / norm) / (1 + rho * weight);
  }
}
