package dev.thincone.core.internal.judge;

import dev.thincone.core.Measures;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.units.Objection;
import dev.thincone.core.internal.judge.units.PointCheck;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The judge's decision on one point: the published measures, made stricter, and a {@link
 * PointCheck}.
 */
final class Scrutiny {

  /** The primal residual that clears a problem of the suspicion of being infeasible. */
  private static final double SUSPECT_RESIDUAL = 1e-9;

  private final Evaluation evaluation;
  private final ErrorMeasures strict;
  private final PointCheck check;
  private final double tolerance;
  private final boolean hasObjective;
  private final ErrorMeasures deciding;
  private Optional<Objection> objection = Optional.empty();

  /**
   * Takes the tests that need no eigenvalue.
   *
   * @param fixedTrace tr X, if the problem has the shape of ϑ
   * @param hasObjective false if every feasible point is optimal
   * @param suspect whether a method has found that the problem may be just infeasible
   */
  Scrutiny(
      Evaluation evaluation,
      ErrorMeasures strict,
      OptionalDouble fixedTrace,
      boolean hasObjective,
      boolean suspect,
      SolveContext context) {
    this.evaluation = evaluation;
    this.strict = strict;
    this.hasObjective = hasObjective;
    tolerance = context.settings().tolerance();
    check = new PointCheck(strict.problem(), evaluation, context);
    double residual = evaluation.violation().relative(strict.rowUnit());
    boolean feasible = residual <= tolerance;
    if (feasible) {
      objection =
          fixedTrace.isPresent()
              ? check.ofConstraints(fixedTrace.getAsDouble())
              : check.ofConstraints();
    }
    if (feasible && suspect && objection.isEmpty() && residual > SUSPECT_RESIDUAL) {
      objection =
          Optional.of(
              Objection.of(
                  residual / SUSPECT_RESIDUAL,
                  "the multipliers diverge, as if no point could do better than the residual %.1e",
                  residual));
    }
    if (feasible && objection.isEmpty() && hasObjective) {
      PointCheck.GapUnit unit = check.gapUnit(strict.unit());
      deciding = strict.in(unit);
      objection = check.ofViolationGain(unit);
    } else {
      deciding = strict;
    }
  }

  /** The measures that the eigenvalues must be resolved for. */
  ErrorMeasures deciding() {
    return deciding;
  }

  /** Whether the point is optimal, given the smallest eigenvalue of each block of its slack. */
  boolean passes(Interval[] smallest, EigenvalueBounder bounder) {
    Measures measures = deciding.measure(evaluation, smallest);
    if (objection.isEmpty()
        && hasObjective
        && strict.measure(evaluation, smallest).within(tolerance)) {
      boolean repaired = strict.repair().leavesNoResidual(strict.reachesTraceBound(evaluation));
      objection =
          (repaired ? Optional.<Objection>empty() : check.ofSlack(smallest, bounder))
              .or(() -> ofRelativeGap(measures))
              .or(() -> check.ofParts(strict.unit()));
    }
    return objection.isEmpty() && measures.within(tolerance);
  }

  private Optional<Objection> ofRelativeGap(Measures measures) {
    double error = Examination.dualError(measures);
    return error <= tolerance
        ? Optional.empty()
        : Optional.of(
            Objection.of(error / tolerance, "the gap is %.1e of the objective's own size", error));
  }

  /** What has been found against the point, beyond the published measures. */
  Optional<Objection> objection() {
    return objection;
  }
}
