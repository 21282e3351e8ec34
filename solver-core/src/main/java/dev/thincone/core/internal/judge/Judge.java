package dev.thincone.core.internal.judge;

import dev.thincone.core.CertifiedBound;
import dev.thincone.core.Measures;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.model.Checks;
import dev.thincone.core.internal.model.DataNorms;
import dev.thincone.core.internal.model.PointData;
import dev.thincone.core.internal.model.ProblemData;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.spectrum.Prover;
import dev.thincone.core.internal.structure.CutShape;
import java.util.Arrays;
import java.util.Optional;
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
  static final int MAX_PRODUCTS = 50_000;

  private final ProblemData problem;
  private final EigenvalueBounder bounder;
  private final SolveContext context;
  private final double tolerance;
  private final Screener screener;

  /** What is reported. */
  private final Yardstick published;

  /** What decides: the same, or stricter. */
  private final Yardstick strict;

  private final SlackEnclosure enclosure;

  /** For max-cut on a graph with hubs; otherwise none. */
  private final @Nullable DegreeScaling scaling;

  /** Prepares to measure points of one problem. */
  public Judge(ProblemData problem, EigenvalueBounder bounder, SolveContext context) {
    this.problem = problem;
    this.bounder = bounder;
    this.context = context;
    tolerance = context.settings().tolerance();
    screener = new Screener(problem, context);
    double largest = DataNorms.largestObjectiveEntry(problem);
    DualRepair repair = DualRepair.of(problem);
    published = new Yardstick(problem, repair, 1 + largest, 1, 1);
    // When the trace is minimised, X scales with b, and for tiny b even X = 0 would pass.
    double size =
        repair instanceof DualRepair.Shrink shrink
            ? Math.min(1, shrink.level()) * screener.targetNorm()
            : 1;
    double rowUnit = size > 0 ? Math.min(1, size) : 1;
    // And beside a tiny objective any feasible X would pass, even if the problem is unbounded.
    double costUnit = largest > 0 ? Math.min(1, largest) : 1;
    strict =
        new Yardstick(problem, repair, costUnit + largest, rowUnit, Math.min(rowUnit, costUnit));
    enclosure = new SlackEnclosure(strict, bounder, context);
    scaling =
        bounder.isIterative() && repair instanceof DualRepair.Shift shift
            ? CutShape.find(problem, shift.fixed()).flatMap(DegreeScaling::of).orElse(null)
            : null;
  }

  /** Whether the trace is fixed, bounded or minimised, so that any y gives a bound. */
  public static boolean boundsTrace(ProblemData problem) {
    return !(DualRepair.of(problem) instanceof DualRepair.None);
  }

  /** Whether a point holds all its multipliers, and so can still be judged after later ones. */
  public boolean remembersPoints() {
    return problem.remote().count() == 0;
  }

  /** What stands for the 1 in the gap's denominator when the judge decides; at most 1. */
  public double unit() {
    return strict.unit();
  }

  /** Takes the measures that need no eigenvalue, in one pass over the data. */
  public Screening screen(PointData candidate) {
    return screener.screen(candidate);
  }

  /** The primal residual by which the judge decides. */
  public double residual(Screening screening) {
    return screening.violation().relative(strict.rowUnit());
  }

  /** The gap by which it would decide if the slack had no eigenvalue below its mean over X. */
  public double hopedGap(Screening screening) {
    // A bound that X does not reach has no multiplier; a loose one would only magnify the noise.
    boolean charged = strict.repair() instanceof DualRepair.Charge;
    double lambda = charged && !strict.reachesTraceBound(screening) ? 0 : screening.meanSlack();
    return strict.gap(screening.objective(), strict.dualObjective(screening, lambda));
  }

  /** The dual objective of y as it is, without a repair. */
  public double plainDualObjective(Screening screening) {
    return screening.rowsObjective() + problem.quadratic().constant();
  }

  /** Measures a point in full. */
  public Measures measure(Screening screening) {
    return published.measure(screening, enclose(screening));
  }

  /**
   * The six errors of the Seventh DIMACS Challenge, with Z taken from y.
   *
   * @param outside how far X lay outside its cone before it was screened
   * @param mismatch the norm by which a Z that came with the point differs from that of y
   */
  public double[] dimacs(Screening screening, double outside, double mismatch) {
    double targetScale =
        1
            + IntStream.range(0, problem.rowCount())
                .mapToDouble(problem.rows()::size)
                .max()
                .orElse(0);
    double violation =
        Math.max(screening.vectorViolation(), -Yardstick.overall(enclose(screening)).upper());
    double primal = screening.objective();
    double dual = plainDualObjective(screening);
    double gapScale = 1 + Math.abs(primal) + Math.abs(dual);
    return new double[] {
      screening.violation().norm() / targetScale,
      outside / targetScale,
      mismatch / published.objectiveScale(),
      violation / published.objectiveScale(),
      problem.sign() * (primal - dual) / gapScale,
      screening.complementarity() / gapScale
    };
  }

  /** A bound from the point's y that allows for rounding. */
  public CertifiedBound bound(Screening screening, Prover prover) {
    return new Certifier(published, prover, context).bound(screening, enclose(screening));
  }

  /** One block of sign·(C − Σ yᵢAᵢ), in full. */
  public double[] slack(int block, double[] y) {
    var slack = new SlackOperator(problem.blocks().get(block), problem.sign(), y, context);
    return problem.cone(block).isMatrix() ? slack.toDense() : slack.diagonal();
  }

  /** The optimal solution, if the point is one. Gives up as soon as an eigenvalue refutes it. */
  public Optional<Solution> certify(Screening screening, Method method) {
    if (!(residual(screening) <= tolerance)) {
      return Optional.empty();
    }
    return Optional.of(examine(screening, method, 0))
        .filter(Examination::passed)
        .map(Examination::solution);
  }

  /**
   * Decides whether a point is optimal, and measures it either way.
   *
   * @param allowance the multiply-adds that may go into the measures of a point that fails
   */
  public Examination examine(Screening screening, Method method, double allowance) {
    Interval[] smallest = encloseForRepair(screening, (double) context.work() + allowance);
    boolean optimal = strict.measure(screening, smallest).within(tolerance);
    Interval[] ritzValues =
        Arrays.stream(smallest)
            .map(block -> new Interval(block.upper(), block.upper()))
            .toArray(Interval[]::new);
    return new Examination(
        solution(screening, smallest, optimal ? Status.OPTIMAL : Status.STALLED, method),
        Examination.dualError(strict.measure(screening, ritzValues)));
  }

  /** The infeasible outcome, if the candidate's y or X is a ray that proves one. */
  public Optional<Solution> refute(PointData candidate, Method method) {
    if (!problem.isExplicit()) {
      return Optional.empty();
    }
    return new Certificates(problem, screener, bounder, context)
        .check(candidate)
        .map(
            proof ->
                new JudgedSolution(
                    proof.status(),
                    method,
                    proof.ray(),
                    proof.measures(),
                    rank(proof.ray()),
                    context.iterations(),
                    context.steps(),
                    context.passes(),
                    context.seconds()));
  }

  /** Ends a solve at this point with the given status, unless the point is optimal after all. */
  public Solution conclude(Screening screening, Status reason, Method method) {
    Checks.that(!reason.isOptimal(), "a method's reason to stop must be a limit", reason);
    Interval[] smallest = encloseForRepair(screening, SlackEnclosure.IN_FULL);
    Status status = strict.measure(screening, smallest).within(tolerance) ? Status.OPTIMAL : reason;
    return solution(screening, smallest, status, method);
  }

  /** The same, but at a point examined earlier if that has the better certified measures. */
  public Solution conclude(Screening screening, Status reason, Method method, Examination earlier) {
    Solution last = conclude(screening, reason, method);
    Measures measures = last.measures();
    double error = Math.max(measures.primalResidual(), Examination.dualError(measures));
    Solution kept = earlier.solution();
    if (last.status().isOptimal()
        || !(Math.max(kept.measures().primalResidual(), earlier.certifiedGap()) < error)) {
      return last;
    }
    return new JudgedSolution(
        reason,
        kept.method(),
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

  /** The smallest eigenvalue of each block of the slack, as {@link Measures} defines it. */
  private Interval[] enclose(Screening screening) {
    return scaling == null
        ? enclosure.of(screening, UnaryOperator.identity(), SlackEnclosure.IN_FULL)
        : enclosure.byWayOf(scaling, screening);
  }

  /** The same for a point whose multipliers {@link #solution} is free to repair by degrees. */
  private Interval[] encloseForRepair(Screening screening, double workLimit) {
    return enclosure.of(
        screening, scaling == null ? UnaryOperator.identity() : scaling::applyTo, workLimit);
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
      Screening screening, Interval[] smallest, Status status, Method method) {
    PointData point = screening.point();
    double[] y = repaired(point.y(), Yardstick.overall(smallest).lower());
    return new JudgedSolution(
        status,
        method,
        new PointData(point.blocks(), y),
        published.measure(screening, smallest),
        rank(point),
        context.iterations(),
        context.steps(),
        context.passes(),
        context.seconds());
  }
}
