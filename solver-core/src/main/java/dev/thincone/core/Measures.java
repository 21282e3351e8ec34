package dev.thincone.core;

import java.util.Optional;

/**
 * How good a point is, computed on the problem's own unscaled data. P is the primal objective and D
 * the dual one. Not for implementation outside Thincone.
 */
public interface Measures {
  /** P = ⟨C, X⟩. */
  double primalObjective();

  /**
   * D = bᵀy or, where a trace bound or the problem's shape turns any y into a valid bound on the
   * optimum, that bound.
   */
  double dualObjective();

  /**
   * ‖A(X) − b‖₂ / (1 + ‖b‖₂), or the same with every row scaled to unit norm if that is larger. An
   * inequality counts by its violation, and so does a trace bound.
   */
  double primalResidual();

  /**
   * The larger of v / (1 + max|Cᵢⱼ|) and Σ tr(Xₖ)·vₖ / (1 + |P| + |D|), where vₖ bounds the cone
   * violation of block k of the dual slack and v is the largest vₖ. Zero where the violation is
   * charged to D instead.
   */
  double dualResidual();

  /** |P − D| / (1 + |P| + |D|), at the worse end of what is known of the slack's eigenvalues. */
  double gap();

  /** Whether the problem has a trace bound that X reaches, so that the bound shapes the answer. */
  boolean traceBoundActive();

  /**
   * What keeps the point from being optimal although these measures may not show it, with the
   * constraint or block at fault: an error that is large in that part's own units. It is for the
   * tolerance at which the point was measured, and its wording may change.
   */
  default Optional<String> objection() {
    return Optional.empty();
  }

  /** Whether both residuals and the gap are at most {@code tolerance}; false if one is NaN. */
  default boolean within(double tolerance) {
    return primalResidual() <= tolerance && dualResidual() <= tolerance && gap() <= tolerance;
  }
}
