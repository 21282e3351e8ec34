package dev.thincone.core.internal.judge;

import dev.thincone.core.Measures;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.judge.units.Objection;
import java.util.Optional;

/**
 * What the judge has learnt of a point that a method took to be optimal.
 *
 * @param solution the point with its true measures; {@code STALLED} unless it is optimal
 * @param leastDualError the error that the slack's eigenvalues are already known to cause
 * @param objection what else has been found against the point
 */
public record Examination(Solution solution, double leastDualError, Optional<Objection> objection) {
  /** Whether the point is optimal. */
  public boolean passed() {
    return solution.status().isOptimal();
  }

  /** The larger of the gap and the dual residual, which are both upper bounds. */
  public double certifiedGap() {
    return dualError(solution.measures());
  }

  static double dualError(Measures measures) {
    return Math.max(measures.gap(), measures.dualResidual());
  }
}
