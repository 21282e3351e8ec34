package dev.thincone.core.internal.judge;

import dev.thincone.core.Measures;
import dev.thincone.core.internal.judge.units.PointCheck;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.Interval;

/**
 * The formulas of {@link Measures}, from an evaluation and an enclosure of each block's smallest
 * slack eigenvalue. Every measure takes the worse end of the enclosures.
 *
 * @param objectiveScale 1 + max|Cᵢⱼ|
 * @param rowUnit what stands for the 1 in 1 + ‖b‖; a smaller one is stricter
 * @param unit the same in the gap's 1 + |P| + |D|
 * @param lossUnit the same in the dual residual's
 */
record ErrorMeasures(
    ProblemData problem,
    DualRepair repair,
    double objectiveScale,
    double rowUnit,
    double unit,
    double lossUnit) {
  /** A trace this close to its bound, relatively, counts as reaching it. */
  private static final double ACTIVE_TRACE_MARGIN = 1e-3;

  /** These measures with a relative gap. A zero objective sets no scale for the dual residual. */
  ErrorMeasures in(PointCheck.GapUnit gapUnit) {
    return new ErrorMeasures(
        problem,
        repair,
        objectiveScale,
        rowUnit,
        gapUnit.value(),
        gapUnit.zero() ? lossUnit : gapUnit.value());
  }

  MeasuredValues measure(Evaluation evaluation, Interval[] smallest) {
    double lost = 0;
    for (int k = 0; k < smallest.length; k++) {
      lost += loss(evaluation, k, smallest[k]);
    }
    return measure(evaluation, overall(smallest), lost);
  }

  /** What a negative eigenvalue of one block of the slack can take from the dual objective. */
  static double loss(Evaluation evaluation, int block, Interval smallest) {
    return evaluation.traces()[block] * Math.max(0, -smallest.lower());
  }

  /** The same from the smallest eigenvalue of all blocks, and the sum of their losses. */
  MeasuredValues measure(Evaluation evaluation, Interval lambda, double lost) {
    double primal = evaluation.objective();
    double dual = dualObjective(evaluation, lambda.lower());
    double gap =
        Math.max(gap(primal, dual), gap(primal, dualObjective(evaluation, lambda.upper())));
    boolean active = reachesTraceBound(evaluation);
    double dualResidual = 0;
    if (!repair.leavesNoResidual(active)) {
      dualResidual =
          Math.max(
              Math.max(evaluation.vectorViolation(), -lambda.lower()) / objectiveScale,
              (evaluation.vectorLoss() + lost) / (lossUnit + Math.abs(primal) + Math.abs(dual)));
    }
    return new MeasuredValues(
        primal, dual, evaluation.violation().relative(rowUnit), dualResidual, gap, active);
  }

  boolean reachesTraceBound(Evaluation evaluation) {
    return evaluation.trace()
        >= (1 - ACTIVE_TRACE_MARGIN) * problem.traceBound().orElse(Double.POSITIVE_INFINITY);
  }

  /** D, if the slack's smallest eigenvalue is λ. */
  double dualObjective(Evaluation evaluation, double lambda) {
    return dualObjective(evaluation.rowsObjective(), evaluation.multiplierNorm(), lambda);
  }

  /** The same from bᵀy and ‖y‖. */
  double dualObjective(double rowsObjective, double multiplierNorm, double lambda) {
    double repaired = repair.objective(problem.sign() * rowsObjective, lambda);
    return problem.quadratic().constant()
        + problem.sign()
            * (repaired - problem.misfit().conjugate(repair.factor(lambda) * multiplierNorm));
  }

  double gap(double primal, double dual) {
    return Math.abs(primal - dual) / (unit + Math.abs(primal) + Math.abs(dual));
  }

  /** The enclosure of the smallest eigenvalue of all blocks. */
  static Interval overall(Interval... smallest) {
    double lower = Double.POSITIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;
    for (Interval block : smallest) {
      lower = Math.min(lower, block.lower());
      upper = Math.min(upper, block.upper());
    }
    return new Interval(lower, upper);
  }
}
