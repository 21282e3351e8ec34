package dev.thincone.core.internal.judge;

import dev.thincone.core.CertifiedBound;
import dev.thincone.core.Measures;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.model.Block;
import dev.thincone.core.internal.model.Checks;
import dev.thincone.core.internal.model.DataNorms;
import dev.thincone.core.internal.model.PointData;
import dev.thincone.core.internal.model.ProblemData;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.spectrum.Prover;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Measures points on a problem's unscaled data, and alone grants {@link Status#OPTIMAL} or calls a
 * problem infeasible.
 *
 * <p>The smallest eigenvalue of each block of the slack is known only as an enclosure. Every
 * measure takes the worse end, so stopping Lanczos early can cost a certificate but never forge
 * one.
 */
public final class Judge {
  /** A passing point's reported error may owe this share of the tolerance to the enclosure. */
  private static final double DOUBT_WHEN_PASSING = 0.5;

  /** Tightening stops when the enclosure accounts for this share of the error, or less. */
  private static final double DOUBT_WHEN_FAILING = 0.02;

  /** Or this share while the verdict hangs on it, so that what has passed once passes again. */
  private static final double DOUBT_WHEN_UNDECIDED = 1e-4;

  /** After a limit or cancellation, a block gets this many products, and more while time allows. */
  private static final int PRODUCTS_WHEN_STOPPED = 30;

  /** The time that measuring may then take. */
  private static final double SECONDS_WHEN_STOPPED = 0.5;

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
    return published.measure(screening, enclose(screening, Effort.FULL));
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
        Math.max(
            screening.vectorViolation(),
            -Yardstick.overall(enclose(screening, Effort.FULL)).upper());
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
    return new Certifier(published, prover, context)
        .bound(screening, enclose(screening, Effort.FULL));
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
    Interval[] smallest = enclose(screening, Effort.UNTIL_REFUTED);
    return strict.measure(screening, smallest).within(tolerance)
        ? Optional.of(solution(screening, smallest, Status.OPTIMAL, method))
        : Optional.empty();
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
    Interval[] smallest = enclose(screening, Effort.FULL);
    Status status = strict.measure(screening, smallest).within(tolerance) ? Status.OPTIMAL : reason;
    return solution(screening, smallest, status, method);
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

  private enum Effort {
    FULL,
    UNTIL_REFUTED
  }

  /** Encloses each block's smallest eigenvalue; blocks not yet reached are taken to be harmless. */
  private Interval[] enclose(Screening screening, Effort effort) {
    Interval[] smallest = new Interval[problem.blockCount()];
    double deadline = context.seconds() + SECONDS_WHEN_STOPPED;
    double harmless = Math.max(0, screening.meanSlack());
    Arrays.fill(smallest, new Interval(harmless, harmless));
    boolean semidefinite = problem.isSemidefinite();
    for (int k = 0; k < smallest.length; k++) {
      Block block = problem.blocks().get(k);
      if (block.isDiagonal() && !semidefinite) {
        continue;
      }
      var slack = new SlackOperator(block, problem.sign(), screening.point().y(), context);
      if (block.isDiagonal()) {
        double entry = Arrays.stream(slack.diagonal()).min().orElseThrow();
        smallest[k] = new Interval(entry, entry);
      } else {
        smallest[k] =
            bounder.smallest(
                problem.remote().addedTo(slack), goal(screening, smallest, k, effort, deadline));
      }
    }
    return smallest;
  }

  private EigenvalueBounder.Goal goal(
      Screening screening, Interval[] known, int block, Effort effort, double deadline) {
    return (enclosure, products) -> {
      boolean late =
          context.mustStop() && (effort == Effort.UNTIL_REFUTED || context.seconds() > deadline);
      if (products >= (late ? PRODUCTS_WHEN_STOPPED : MAX_PRODUCTS)) {
        return true;
      }
      known[block] = new Interval(enclosure.upper(), enclosure.upper());
      Measures hoped = strict.measure(screening, known);
      if (effort == Effort.UNTIL_REFUTED
          && enclosure.upper() < screening.meanSlack()
          && !hoped.within(tolerance)) {
        return true;
      }
      known[block] = enclosure;
      Measures sure = strict.measure(screening, known);
      double doubt =
          Math.max(
              sure.dualResidual() - hoped.dualResidual(),
              strict.gap(sure.dualObjective(), hoped.dualObjective()));
      double error = Math.max(tolerance, Math.max(hoped.gap(), hoped.dualResidual()));
      double undecided = hoped.within(tolerance) ? DOUBT_WHEN_UNDECIDED : DOUBT_WHEN_FAILING;
      return doubt <= (sure.within(tolerance) ? DOUBT_WHEN_PASSING : undecided) * error;
    };
  }

  private Solution solution(
      Screening screening, Interval[] smallest, Status status, Method method) {
    PointData point = screening.point();
    double lambda = Yardstick.overall(smallest).lower();
    double[] y =
        Double.isFinite(lambda) ? published.repair().multipliers(point.y(), lambda) : point.y();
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
