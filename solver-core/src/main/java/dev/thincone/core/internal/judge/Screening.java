package dev.thincone.core.internal.judge;

import dev.thincone.core.internal.model.PointData;
import java.util.Arrays;

/**
 * What one pass over the data says of a point, before any eigenvalue is computed.
 *
 * @param point the point, with X clipped to its cone and y to its signs
 * @param objective ⟨C, X⟩
 * @param rowsObjective bᵀy
 * @param residual the primal residual, as {@link Measures} defines it
 * @param traces the trace of each block
 * @param meanSlack ⟨Z, X⟩ / tr X, which the slack's smallest eigenvalue cannot exceed
 * @param gap the gap if that eigenvalue were {@code meanSlack}
 */
public record Screening(
    PointData point,
    double objective,
    double rowsObjective,
    double residual,
    double[] traces,
    double meanSlack,
    double gap) {

  /** The trace of X. */
  public double trace() {
    return Arrays.stream(traces).sum();
  }
}
