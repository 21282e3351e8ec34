package dev.thincone.core.internal.judge;

import dev.thincone.core.internal.judge.units.DoubtfulConstraints;
import java.util.Optional;

/**
 * How far X is from satisfying the rows and the trace bound.
 *
 * @param norm the norm of the rows' violations
 * @param targetNorm ‖b‖
 * @param scaledNorm the first with every row scaled to unit norm
 * @param scaledTargetNorm the second, likewise
 * @param traceExcess the trace's excess over its bound, relative to one more than the bound
 * @param gain the violations times y, which to first order they have gained the objective
 * @param doubtful the constraints that need a closer look, if X is nearly feasible and they are few
 */
public record Violation(
    double norm,
    double targetNorm,
    double scaledNorm,
    double scaledTargetNorm,
    double traceExcess,
    double gain,
    Optional<DoubtfulConstraints> doubtful) {

  /** The primal residual, with {@code unit} in the place of the 1 in 1 + ‖b‖. */
  double relative(double unit) {
    // Dividing by a norm that overflowed would pass any violation.
    if (Double.isInfinite(targetNorm + scaledTargetNorm)) {
      return Double.NaN;
    }
    return Math.max(
        traceExcess, Math.max(norm / (unit + targetNorm), scaledNorm / (unit + scaledTargetNorm)));
  }
}
