package dev.thincone.core.internal.judge;

import dev.thincone.core.CertifiedBound;
import dev.thincone.core.Measures;
import dev.thincone.core.Point;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.core.internal.problem.DataNorms;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.spectrum.Prover;
import dev.thincone.core.internal.spectrum.RescalingBounder;
import dev.thincone.core.internal.structure.CutShape;
import dev.thincone.core.internal.structure.ThetaShape;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measures points on a problem's unscaled data, and alone grants {@link Status#OPTIMAL} or calls a
 * problem infeasible.
 *
 * <p>The smallest eigenvalue of each block of the slack is known only as an enclosure. Every
 * measure takes the worse end, so stopping Lanczos early can cost a certificate but never forge
 * one.
 */
public final class Judge {
  /** What a listener is told while a point is examined. */
  public static final String TASK = "bounding the smallest eigenvalue of the dual slack";

  /** Products allowed for one block in any case. */
  public static final int MAX_PRODUCTS = 50_000;

  private final ProblemData problem;
  private final EigenvalueBounder bounder;
  private final SolveContext context;
  private final double tolerance;
  private final ResidualEvaluator evaluator;

  /** What is reported. */
  private final ErrorMeasures published;

  /** What decides: the same, or stricter. */
  private final ErrorMeasures strict;

  private final SlackModel slackModel;

  private final boolean hasObjective;

  /** tr X, if the problem has the shape of ϑ. */
  private final OptionalDouble fixedTrace;

  /** For max-cut on a graph with hubs; otherwise none. */
  private final @Nullable DegreeScaling scaling;

  /**
   * Of the points that failed, the one with the least certified gap. At a limit, Lanczos has no
   * time to do as well.
   */
  private @Nullable Examination closest;

  private boolean suspectsInfeasibility;

  /** Prepares to measure points of one problem. */
  public Judge(ProblemData problem, EigenvalueBounder bounder, SolveContext context) {
    this.problem = problem;
    this.bounder = bounder;
    this.context = context;
    tolerance = context.settings().tolerance();
    evaluator = new ResidualEvaluator(problem, context);
    double largest = DataNorms.largestObjectiveEntry(problem);
    DualRepair repair = DualRepair.of(problem);
    published = new ErrorMeasures(problem, repair, 1 + largest, 1, 1, 1);
    // When the trace is minimised, X scales with b, and for tiny b even X = 0 would pass.
    double size =
        repair instanceof DualRepair.Shrink shrink
            ? Math.min(1, shrink.level()) * evaluator.targetNorm()
            : 1;
    double rowUnit = size > 0 ? Math.min(1, size) : 1;
    // And beside a tiny objective any feasible X would pass, even if the problem is unbounded.
    double costUnit = largest > 0 ? Math.min(1, largest) : 1;
    double unit = Math.min(rowUnit, costUnit);
    strict = new ErrorMeasures(problem, repair, costUnit + largest, rowUnit, unit, unit);
    hasObjective = largest > 0 || !problem.quadratic().isFlat() || !problem.isExplicit();
    fixedTrace =
        repair instanceof DualRepair.Shift shift && shift.fixed().count() == 1
            ? ThetaShape.find(problem.withoutTraceBound(), shift.fixed()).stream()
                .mapToDouble(ThetaShape::trace)
                .findAny()
            : OptionalDouble.empty();
    scaling =
        bounder.isIterative() && repair instanceof DualRepair.Shift shift
            ? CutShape.besideRedundancy(problem, shift.fixed())
                .flatMap(DegreeScaling::of)
                .orElse(null)
            : null;
    EigenvalueBounder rescaling = RescalingBounder.of(bounder, largest);
    slackModel =
        scaling == null ? SlackModel.of(problem, rescaling) : SlackModel.exact(problem, rescaling);
  }

  /** The problem whose points it measures. */
  public ProblemData problem() {
    return problem;
  }

  /** Whether a point holds all its multipliers, and so can still be judged after later ones. */
  public boolean remembersPoints() {
    return problem.remote().count() == 0;
  }

  /** Whether the multipliers of its solutions are repaired, so that their slack is semidefinite. */
  public boolean repairsMultipliers() {
    return published.repair() instanceof DualRepair.Shift
        || published.repair() instanceof DualRepair.Shrink;
  }

  /** What stands for the 1 in the gap's denominator when the judge decides; at most 1. */
  public double unit() {
    return strict.unit();
  }

  /** Takes the measures that need no eigenvalue, in one pass over the data. */
  public Evaluation evaluate(PointData candidate) {
    return evaluator.evaluate(candidate);
  }

  /** The primal residual by which the judge decides. */
  public double residual(Evaluation evaluation) {
    return evaluation.violation().relative(strict.rowUnit());
  }

  /** The gap by which it would decide if the slack had no eigenvalue below its mean over X. */
  public double hopedGap(Evaluation evaluation) {
    // A bound that X does not reach has no multiplier; a loose one would only magnify the noise.
    boolean charged = strict.repair() instanceof DualRepair.Charge;
    double lambda = charged && !strict.reachesTraceBound(evaluation) ? 0 : evaluation.meanSlack();
    return strict.gap(evaluation.objective(), strict.dualObjective(evaluation, lambda));
  }

  /** The dual objective of y as it is, without a repair. */
  public double plainDualObjective(Evaluation evaluation) {
    return evaluation.rowsObjective() + problem.quadratic().constant();
  }

  /** Measures a point in full. */
  public Measures measure(Evaluation evaluation) {
    Scrutiny scrutiny = scrutinise(evaluation);
    Interval[] smallest = enclose(evaluation, scrutiny.deciding());
    scrutiny.passes(smallest, bounder);
    return published.measure(evaluation, smallest).with(scrutiny.objection());
  }

  /**
   * The six errors of the Seventh DIMACS Challenge, with Z taken from y.
   *
   * @param outside how far X lay outside its cone before it was evaluated
   * @param mismatch the norm by which a Z that came with the point differs from that of y
   */
  public double[] dimacs(Evaluation evaluation, double outside, double mismatch) {
    double targetScale =
        1
            + IntStream.range(0, problem.rowCount())
                .mapToDouble(problem.rows()::size)
                .max()
                .orElse(0);
    double violation =
        Math.max(
            evaluation.vectorViolation(),
            -ErrorMeasures.overall(enclose(evaluation, strict)).upper());
    double primal = evaluation.objective();
    double dual = plainDualObjective(evaluation);
    double gapScale = 1 + Math.abs(primal) + Math.abs(dual);
    return new double[] {
      evaluation.violation().norm() / targetScale,
      outside / targetScale,
      mismatch / published.objectiveScale(),
      violation / published.objectiveScale(),
      problem.sign() * (primal - dual) / gapScale,
      evaluation.complementarity() / gapScale
    };
  }

  /** A bound from the point's y that allows for rounding. */
  public CertifiedBound bound(Evaluation evaluation, Prover prover) {
    return new RigorousBound(published, prover, context)
        .bound(evaluation, enclose(evaluation, strict));
  }

  /** One block of sign·(C − Σ yᵢAᵢ), in full. */
  public double[] slack(int block, double[] y) {
    var slack = new SlackOperator(problem.blocks().get(block), problem.sign(), y, context);
    return problem.cone(block).isMatrix() ? slack.toDense() : slack.diagonal();
  }

  /** The optimal solution, if the point is one. Gives up as soon as an eigenvalue refutes it. */
  public Optional<Solution> accept(Evaluation evaluation, StageName stage) {
    if (!(residual(evaluation) <= tolerance)) {
      return Optional.empty();
    }
    return Optional.of(examine(evaluation, stage, 0))
        .filter(Examination::passed)
        .map(Examination::solution);
  }

  /**
   * Decides whether a point is optimal, and measures it either way.
   *
   * @param allowance the multiply-adds that may go into the measures of a point that fails
   */
  public Examination examine(Evaluation evaluation, StageName stage, double allowance) {
    Scrutiny scrutiny = scrutinise(evaluation);
    double workLimit =
        scrutiny.objection().isPresent()
            ? SlackEnclosure.KNOWN_TO_FAIL
            : (double) context.work() + allowance;
    Interval[] smallest = encloseForRepair(evaluation, scrutiny.deciding(), workLimit);
    boolean optimal = scrutiny.passes(smallest, bounder);
    Interval[] ritzValues =
        Arrays.stream(smallest)
            .map(block -> new Interval(block.upper(), block.upper()))
            .toArray(Interval[]::new);
    var examination =
        new Examination(
            solution(
                evaluation, smallest, scrutiny, optimal ? Status.OPTIMAL : Status.STALLED, stage),
            Examination.dualError(strict.measure(evaluation, ritzValues)),
            scrutiny.objection());
    if (!optimal
        && scrutiny.objection().isEmpty()
        && bounder.isIterative()
        && remembersPoints()
        && (closest == null || examination.certifiedGap() < closest.certifiedGap())) {
      closest = examination;
    }
    return examination;
  }

  /**
   * Takes a method's evidence that the problem is infeasible by too little for a certificate. Such
   * a problem has points within any ordinary tolerance, so later ones must be far more nearly
   * feasible.
   */
  public void suspectInfeasibility() {
    suspectsInfeasibility = true;
  }

  /** The infeasible outcome, if the candidate's y or X is a ray that proves one. */
  public Optional<Solution> proveInfeasible(PointData candidate, StageName stage) {
    if (!problem.isExplicit()) {
      return Optional.empty();
    }
    return new InfeasibilityCheck(problem, evaluator, bounder, context)
        .check(candidate)
        .map(
            proof ->
                new JudgedSolution(
                    proof.status(),
                    stage,
                    proof.ray(),
                    proof.measures(),
                    rank(proof.ray()),
                    context.iterations(),
                    context.steps(),
                    context.passes(),
                    context.seconds()));
  }

  /**
   * Ends a solve with the given status, unless the point is optimal after all. It ends at a point
   * that was examined earlier if that has the better certified measures.
   */
  public Solution conclude(Evaluation evaluation, Status reason, StageName stage) {
    Checks.that(!reason.isOptimal(), "a method's reason to stop must be a limit", reason);
    Scrutiny scrutiny = scrutinise(evaluation);
    Interval[] smallest = encloseForRepair(evaluation, scrutiny.deciding(), SlackEnclosure.IN_FULL);
    Status status = scrutiny.passes(smallest, bounder) ? Status.OPTIMAL : reason;
    Solution last = solution(evaluation, smallest, scrutiny, status, stage);
    return closest == null ? last : better(last, closest, reason);
  }

  private Solution better(Solution last, Examination earlier, Status reason) {
    Measures measures = last.measures();
    double error = Math.max(measures.primalResidual(), Examination.dualError(measures));
    var kept = (JudgedSolution) earlier.solution();
    if (last.status().isOptimal()
        || !(Math.max(kept.measures().primalResidual(), earlier.certifiedGap()) < error)) {
      return last;
    }
    return new JudgedSolution(
        reason,
        kept.origin(),
        kept.point(),
        kept.measures(),
        kept.rank(),
        last.iterations(),
        last.newtonSteps(),
        last.passes(),
        last.seconds());
  }

  /** The largest number of columns in the factor of a semidefinite block. */
  public int rank(Point point) {
    int rank = 0;
    for (int k = 0; k < problem.blockCount(); k++) {
      if (!problem.blocks().get(k).isDiagonal()) {
        rank = Math.max(rank, point.blocks().get(k).columns());
      }
    }
    return rank;
  }

  private Scrutiny scrutinise(Evaluation evaluation) {
    return new Scrutiny(
        evaluation, strict, fixedTrace, hasObjective, suspectsInfeasibility, context);
  }

  /** The smallest eigenvalue of each block of the slack, as {@link Measures} defines it. */
  private Interval[] enclose(Evaluation evaluation, ErrorMeasures deciding) {
    var enclosure = new SlackEnclosure(deciding, slackModel, context);
    return scaling == null
        ? enclosure.of(evaluation, UnaryOperator.identity(), SlackEnclosure.IN_FULL)
        : enclosure.byWayOf(scaling, evaluation);
  }

  /** The same for a point whose multipliers {@link #solution} is free to repair by degrees. */
  private Interval[] encloseForRepair(
      Evaluation evaluation, ErrorMeasures deciding, double workLimit) {
    return new SlackEnclosure(deciding, slackModel, context)
        .of(evaluation, scaling == null ? UnaryOperator.identity() : scaling::applyTo, workLimit);
  }

  private double[] repaired(double[] y, double lambda) {
    if (!Double.isFinite(lambda)) {
      return y;
    }
    return scaling != null && published.repair() instanceof DualRepair.Shift shift
        ? shift.multipliers(y, lambda, scaling)
        : published.repair().multipliers(y, lambda);
  }

  private Solution solution(
      Evaluation evaluation,
      Interval[] smallest,
      Scrutiny scrutiny,
      Status status,
      StageName stage) {
    PointData point = evaluation.point();
    double[] y = repaired(point.y(), ErrorMeasures.overall(smallest).lower());
    return new JudgedSolution(
        status,
        stage,
        new PointData(point.blocks(), y),
        published.measure(evaluation, smallest).with(scrutiny.objection()),
        rank(point),
        context.iterations(),
        context.steps(),
        context.passes(),
        context.seconds());
  }
}
