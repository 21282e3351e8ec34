package dev.thincone.core.internal.judge;

import dev.thincone.core.internal.problem.PointData;

/**
 * What one pass over the data says of a point, before any eigenvalue is computed.
 *
 * @param point the point, with X clipped to its cone and y to its signs
 * @param objective P: ⟨C, X⟩, with the cost of any misfit
 * @param rowsObjective bᵀy, with the share of any bounds and quadratic term in the dual objective
 * @param multiplierNorm ‖y‖
 * @param traces the trace of each block
 * @param trace their sum
 * @param meanSlack ⟨Z, X⟩ / tr X, which the slack's smallest eigenvalue cannot exceed
 * @param complementarity ⟨Z, X⟩, with x measured from the bounds that z presses on
 * @param vectorViolation the slack's worst cone violation in the vector blocks of a problem that is
 *     not semidefinite; those of a semidefinite one count as diagonal matrices
 * @param vectorLoss those violations times the size of x, summed
 */
public record Evaluation(
    PointData point,
    double objective,
    double rowsObjective,
    double multiplierNorm,
    Violation violation,
    double[] traces,
    double trace,
    double meanSlack,
    double complementarity,
    double vectorViolation,
    double vectorLoss) {}
