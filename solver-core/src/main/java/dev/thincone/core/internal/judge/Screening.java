package dev.thincone.core.internal.judge;

import dev.thincone.core.internal.model.PointData;
import java.util.Arrays;

/**
 * What one pass over the data says of a point, before any eigenvalue is computed.
 *
 * @param point the point, with X clipped to its cone and y to its signs
 * @param objective P: ⟨C, X⟩, with the cost of any misfit
 * @param rowsObjective bᵀy
 * @param multiplierNorm ‖y‖
 * @param traces the trace of each block
 * @param meanSlack ⟨Z, X⟩ / tr X, which the slack's smallest eigenvalue cannot exceed
 */
public record Screening(
    PointData point,
    double objective,
    double rowsObjective,
    double multiplierNorm,
    Violation violation,
    double[] traces,
    double meanSlack) {

  /** The trace of X. */
  public double trace() {
    return Arrays.stream(traces).sum();
  }
}
