package dev.thincone.core.internal.judge;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Measures;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.model.Block;
import dev.thincone.core.internal.model.Checks;
import dev.thincone.core.internal.model.DataNorms;
import dev.thincone.core.internal.model.FixedDiagonal;
import dev.thincone.core.internal.model.PointData;
import dev.thincone.core.internal.model.ProblemData;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Measures points on a problem's unscaled data, and alone grants {@link Status#OPTIMAL}.
 *
 * <p>The smallest eigenvalue of each block of the slack is known only as an enclosure. Every
 * measure takes the worse end, so stopping Lanczos early can cost a certificate but never forge
 * one.
 */
public final class Judge {
  /** A trace this close to its bound, relatively, counts as reaching it. */
  private static final double ACTIVE_TRACE_MARGIN = 1e-3;

  /** A passing point's reported error may owe this share of the tolerance to the enclosure. */
  private static final double DOUBT_WHEN_PASSING = 0.5;

  /** Tightening stops when the enclosure accounts for this share of the error, or less. */
  private static final double DOUBT_WHEN_FAILING = 0.02;

  /** After a limit or cancellation, a block gets this many products, and more while time allows. */
  private static final int PRODUCTS_WHEN_STOPPED = 30;

  /** The time that measuring may then take. */
  private static final double SECONDS_WHEN_STOPPED = 0.5;

  /** Products allowed for one block in any case. */
  private static final int MAX_PRODUCTS = 50_000;

  private final ProblemData problem;
  private final EigenvalueBounder bounder;
  private final SolveContext context;
  private final double tolerance;
  private final double[] rowScales;
  private final double objectiveScale;
  private final DualRepair repair;

  /** Prepares to measure points of one problem. */
  public Judge(ProblemData problem, EigenvalueBounder bounder, SolveContext context) {
    this.problem = problem;
    this.bounder = bounder;
    this.context = context;
    tolerance = context.settings().tolerance();
    rowScales = DataNorms.rowScales(problem);
    objectiveScale = 1 + DataNorms.largestObjectiveEntry(problem);
    repair = DualRepair.of(problem, FixedDiagonal.find(problem));
  }

  /** Takes the measures that need no eigenvalue, in one pass over the data. */
  public Screening screen(PointData candidate) {
    PointData point = clipped(candidate);
    double[] values = new double[problem.rowCount()];
    double[] traces = new double[problem.blockCount()];
    double objective = 0;
    for (int k = 0; k < traces.length; k++) {
      Block block = problem.blocks().get(k);
      objective += RowValues.add(block, point.blocks().get(k), values, context.workers());
      traces[k] = RowValues.trace(block, point.blocks().get(k));
    }
    context.countPass(values.length);
    double rowsObjective = 0;
    double complementarity = objective;
    for (int row = 0; row < values.length; row++) {
      rowsObjective += problem.rightHandSide(row) * point.y()[row];
      complementarity -= values[row] * point.y()[row];
    }
    double trace = Arrays.stream(traces).sum();
    double meanSlack = trace > 0 ? problem.sign() * complementarity / trace : 0;
    double gap = gap(objective, dualObjective(rowsObjective, meanSlack));
    return new Screening(
        point, objective, rowsObjective, residual(values, trace), traces, meanSlack, gap);
  }

  /** Measures a point in full. */
  public Measures measure(Screening screening) {
    return measures(screening, enclose(screening, Effort.FULL));
  }

  /** The optimal solution, if the point is one. Gives up as soon as an eigenvalue refutes it. */
  public Optional<Solution> certify(Screening screening, Method method, int iterations) {
    if (!(screening.residual() <= tolerance)) {
      return Optional.empty();
    }
    Interval[] smallest = enclose(screening, Effort.UNTIL_REFUTED);
    return measures(screening, smallest).within(tolerance)
        ? Optional.of(solution(screening, smallest, Status.OPTIMAL, method, iterations))
        : Optional.empty();
  }

  /** Ends a solve at this point with the given status, unless the point is optimal after all. */
  public Solution conclude(Screening screening, Status reason, Method method, int iterations) {
    Checks.that(!reason.isOptimal(), "a method's reason to stop must be a limit", reason);
    Interval[] smallest = enclose(screening, Effort.FULL);
    Status status = measures(screening, smallest).within(tolerance) ? Status.OPTIMAL : reason;
    return solution(screening, smallest, status, method, iterations);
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
    for (int k = 0; k < smallest.length; k++) {
      Block block = problem.blocks().get(k);
      var slack = new SlackOperator(block, problem.sign(), screening.point().y(), context);
      if (block.isDiagonal()) {
        double entry = slack.smallestDiagonalEntry();
        smallest[k] = new Interval(entry, entry);
      } else {
        smallest[k] = bounder.smallest(slack, goal(screening, smallest, k, effort, deadline));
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
      Measures hoped = measures(screening, known);
      if (effort == Effort.UNTIL_REFUTED
          && enclosure.upper() < screening.meanSlack()
          && !hoped.within(tolerance)) {
        return true;
      }
      known[block] = enclosure;
      Measures sure = measures(screening, known);
      double doubt =
          Math.max(
              sure.dualResidual() - hoped.dualResidual(),
              gap(sure.dualObjective(), hoped.dualObjective()));
      return sure.within(tolerance)
          ? doubt <= DOUBT_WHEN_PASSING * tolerance
          : doubt
              <= DOUBT_WHEN_FAILING
                  * Math.max(tolerance, Math.max(hoped.gap(), hoped.dualResidual()));
    };
  }

  private Measures measures(Screening screening, Interval[] smallest) {
    Interval lambda = overall(smallest);
    double primal = screening.objective();
    double dual = dualObjective(screening.rowsObjective(), lambda.lower());
    double gap =
        Math.max(
            gap(primal, dual),
            gap(primal, dualObjective(screening.rowsObjective(), lambda.upper())));
    boolean active =
        screening.trace()
            >= (1 - ACTIVE_TRACE_MARGIN) * problem.traceBound().orElse(Double.POSITIVE_INFINITY);
    double dualResidual = 0;
    if (!repair.leavesNoResidual(active)) {
      double lost = 0;
      for (int k = 0; k < smallest.length; k++) {
        lost += screening.traces()[k] * Math.max(0, -smallest[k].lower());
      }
      dualResidual =
          Math.max(
              Math.max(0, -lambda.lower()) / objectiveScale,
              lost / (1 + Math.abs(primal) + Math.abs(dual)));
    }
    return new MeasuredValues(primal, dual, screening.residual(), dualResidual, gap, active);
  }

  private Solution solution(
      Screening screening, Interval[] smallest, Status status, Method method, int iterations) {
    PointData point = screening.point();
    double lambda = overall(smallest).lower();
    double[] y = Double.isFinite(lambda) ? repair.multipliers(point.y(), lambda) : point.y();
    return new JudgedSolution(
        status,
        method,
        new PointData(point.blocks(), y),
        measures(screening, smallest),
        rank(point),
        iterations,
        context.passes(),
        context.seconds());
  }

  /** The nearest point whose nonnegative blocks and inequality multipliers have legal signs. */
  private PointData clipped(PointData point) {
    List<DenseMatrix> blocks = new ArrayList<>(point.blocks());
    for (int k = 0; k < blocks.size(); k++) {
      if (problem.blocks().get(k).isDiagonal()) {
        double[] x = Arrays.stream(blocks.get(k).toArray()).map(v -> Math.max(v, 0)).toArray();
        blocks.set(k, DenseMatrix.of(x.length, 1, x));
      }
    }
    double[] y = point.y();
    if (problem.rows().hasInequality()) {
      y = new double[y.length];
      Arrays.setAll(
          y, row -> -problem.sign() * problem.rows().clip(row, -problem.sign() * point.y()[row]));
    }
    return new PointData(List.copyOf(blocks), y);
  }

  private double residual(double[] values, double trace) {
    double violations = 0;
    double targets = 0;
    double scaledViolations = 0;
    double scaledTargets = 0;
    for (int row = 0; row < values.length; row++) {
      double target = problem.rightHandSide(row);
      double violation = problem.rows().clip(row, values[row] - target);
      violations += square(violation);
      targets += square(target);
      scaledViolations += square(rowScales[row] * violation);
      scaledTargets += square(rowScales[row] * target);
    }
    double bound = problem.traceBound().orElse(trace);
    return Math.max(
        Math.max(0, trace - bound) / (1 + bound),
        Math.max(relativeNorm(violations, targets), relativeNorm(scaledViolations, scaledTargets)));
  }

  /** NaN if ‖b‖² overflowed, because dividing by infinity would pass any violation. */
  private static double relativeNorm(double violations, double targets) {
    return Double.isFinite(targets) ? Math.sqrt(violations) / (1 + Math.sqrt(targets)) : Double.NaN;
  }

  private double dualObjective(double rowsObjective, double lambda) {
    return problem.sign() * repair.objective(problem.sign() * rowsObjective, lambda);
  }

  private static Interval overall(Interval[] smallest) {
    double lower = Double.POSITIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;
    for (Interval block : smallest) {
      lower = Math.min(lower, block.lower());
      upper = Math.min(upper, block.upper());
    }
    return new Interval(lower, upper);
  }

  private static double gap(double primal, double dual) {
    return Math.abs(primal - dual) / (1 + Math.abs(primal) + Math.abs(dual));
  }

  private static double square(double value) {
    return value * value;
  }
}
