package dev.thincone.core.internal.judge.units;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.cone.BoxGeometry;
import dev.thincone.core.internal.cone.Geometry;
import dev.thincone.core.internal.judge.Evaluation;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.structure.Variables;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What {@code optimal} asks of a point beyond the published measures, whose norms let a large row
 * or cost hide the others, and whose gap is absolute below 1. Nothing here changes with the unit of
 * a constraint, a variable or the objective. Each part is computed when it is first needed.
 */
public final class PointCheck {

  /**
   * A single constraint, variable or part may be off by this many times the tolerance. The
   * published norms hold their mean to the tolerance itself.
   */
  static final double LEEWAY = 10;

  private final ProblemData problem;
  private final Evaluation evaluation;
  private final SolveContext context;
  private final double tolerance;
  private final double level;
  private final ObjectiveScale scale;
  private @Nullable PrimalSide primal;
  private @Nullable DualSide dual;

  /**
   * What stands for the 1 in 1 + |P| + |D|, so that the gap is relative.
   *
   * @param zero whether the objective is zero as far as the data can tell
   */
  public record GapUnit(double value, boolean zero) {}

  /** Checks nothing yet. */
  public PointCheck(ProblemData problem, Evaluation evaluation, SolveContext context) {
    this.problem = problem;
    this.evaluation = evaluation;
    this.context = context;
    tolerance = context.settings().tolerance();
    level = LEEWAY * tolerance;
    scale = new ObjectiveScale(tolerance, problem.quadratic().constant());
  }

  /** The constraint that is most violated beside its own terms, if that is by too much. */
  public Optional<Objection> ofConstraints() {
    boolean holds =
        !problem.isExplicit()
            || evaluation
                .violation()
                .doubtful()
                .filter(few -> few.areWithin(level, problem, evaluation.point().blocks()))
                .isPresent();
    return holds ? Optional.empty() : primal().objection();
  }

  /** The same where the trace is fixed at this value, which then is every entry's natural size. */
  public Optional<Objection> ofConstraints(double trace) {
    boolean holds =
        Math.abs(evaluation.trace() - trace) <= level * trace
            && evaluation.violation().scaledNorm() <= level * trace;
    return holds ? Optional.empty() : ofConstraints();
  }

  /** The unit of the gap, which is no more than this. */
  public GapUnit gapUnit(double largestUnit) {
    if (2 * Math.abs(evaluation.objective()) >= largestUnit) {
      return new GapUnit(largestUnit, false);
    }
    if (problem.isExplicit()) {
      primal().addObjectiveTo(member -> Optional.of(scale));
      dual().addObjectiveTo(member -> Optional.of(scale));
    }
    return scale.unit(evaluation.objective(), largestUnit);
  }

  /** Whether the violations have bought too much of the objective, which the gap can hide. */
  public Optional<Objection> ofViolationGain(GapUnit unit) {
    if (unit.zero()) {
      // A tiny optimum turns into zero once the constraints are missed by as little.
      double missed =
          evaluation.violation().scaledNorm() / evaluation.violation().scaledTargetNorm();
      return Optional.of(
              Objection.of(
                  missed / scale.zeroLevel(),
                  "an objective of zero may be due to violations of %.1e",
                  missed))
          .filter(objection -> objection.excess() > 1 && Double.isFinite(missed));
    }
    if (!problem.isExplicit()) {
      return Optional.empty();
    }
    double gain = Math.abs(evaluation.violation().gain());
    double excess = 4 * gain / (level * (unit.value() + 2 * Math.abs(evaluation.objective())));
    return Optional.of(
            Objection.of(
                excess, "the violations of the constraints move the objective by %.1e", gain))
        .filter(objection -> !(excess <= 1));
  }

  /** The independent part of the problem whose own gap is too large, in a unit of at most this. */
  public Optional<Objection> ofParts(double largestUnit) {
    boolean onePart =
        problem.traceBound().isPresent()
            || (problem.quadratic().constant() == 0
                && (problem.blockCount() == 1
                    ? !(Geometry.of(problem.blocks().get(0)) instanceof BoxGeometry)
                    : new Variables(problem).hangOnOneCone()));
    return onePart || !problem.isExplicit()
        ? Optional.empty()
        : new PartGaps(problem, evaluation.point(), primal(), dual())
            .objection(largestUnit, tolerance, level);
  }

  /** The variable or block whose dual slack is too far outside its cone, if any. */
  public Optional<Objection> ofSlack(Interval[] smallest, EigenvalueBounder bounder) {
    return problem.isExplicit()
            && !ClearSlack.holds(problem, evaluation.point().y(), smallest, level)
        ? dual().objection(k -> smallest[k].lower(), bounder)
        : Optional.empty();
  }

  private PrimalSide primal() {
    if (primal == null) {
      primal = new PrimalSide(problem, evaluation.point().blocks(), false, level, context);
    }
    return primal;
  }

  private DualSide dual() {
    if (dual == null) {
      dual = new DualSide(problem, evaluation.point(), false, level, context);
    }
    return dual;
  }
}
