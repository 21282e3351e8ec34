package dev.thincone.lowrank.internal.special.theta;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Examiner;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.ThetaShape;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.lowrank.internal.special.DiagonalShift;
import dev.thincone.lowrank.internal.special.SweepOrder;
import dev.thincone.lowrank.internal.special.SweepingSolver;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem of the shape of Lovász's ϑ by {@link ThetaCoordinateDescent}: the objective is
 * −κ·vvᵀ, one constraint fixes the trace, and each of the others sets an entry to zero. At high
 * rank that is several times faster than conjugate gradients on all of U.
 */
public final class ThetaSolver extends SweepingSolver {
  /**
   * The initial rank is this times ∛{@link SweepOrder#breadth} times √degree. On random graphs the
   * solution's factor is about 1.5.
   */
  private static final double RANK_FACTOR = 2.2;

  /** The penalty's curvature is this times the root of the mean degree. */
  private static final double STIFFNESS = 1.1;

  /** Sweeps between two updates of the edges' penalties. */
  private static final int SWEEPS_PER_BALANCE = 10;

  /** The sweeps of the first outer iteration. */
  private static final int BATCH = 20;

  /**
   * An outer iteration gets one more sweep for each this many sweeps so far, since convergence
   * slows.
   */
  private static final int BATCH_DIVISOR = 50;

  /**
   * The judge is asked once the sweeps' error is within this multiple of the tolerance. The
   * gradient can overstate the dual error so much, and a rejection costs only a sweep or two.
   */
  private static final double LEEWAY = 20;

  /** The sweeps' initial accuracy, as a fraction of the tolerance. */
  private static final double FIRST_SHARE = 0.02;

  /**
   * The stage stalls after this many sweeps; at 1e-5 the hardest graphs seen need under half as
   * many.
   */
  private static final int MAX_SWEEPS = 8000;

  /** The stage stalls if its relative error exceeds this once {@link SweepRule#isLate} holds. */
  private static final double HOPELESS_ERROR = 3e-3;

  /**
   * U drifts if its gradient is this many times the penalties' pull. It then creeps along a
   * feasible direction of almost no curvature, which sweeps follow at the rate 1/t and conjugate
   * gradients, having momentum, at 1/t².
   */
  private static final double DRIFT = 10;

  /** The stage stalls once U has drifted throughout this final fraction of all its sweeps. */
  private static final double DRIFTING_SHARE = 0.4;

  /** The time of a multiply-add in a repair over that in a sweep; a repair gathers short rows. */
  private static final double REPAIR_SLOWNESS = 5;

  /**
   * The largest edge density taken. Beyond it, a row of U has too many neighbours to converge in a
   * few steps.
   */
  private static final double MAX_DENSITY = 0.3;

  private final ProblemData problem;
  private final ThetaShape shape;
  private final SolveContext context;
  private final Entries entries;
  private final double stiffness;
  private final ThetaCoordinateDescent sweeps;
  private final Blas blas;
  private final double[] averages;

  private final OffDiagonalCsr graph;
  private final double[] v;

  private double lastError;

  /** The sweeps for which U has been drifting. */
  private int driftingSweeps;

  /** The repair since the last sweep, if any, and its result. */
  private @Nullable ThetaRepair repair;

  private ThetaRepair.@Nullable Dual repaired;

  /** The columns that the barrier needs; zero once they have been added. */
  private int degenerateRank;

  /** Starts from a point, or from scratch. */
  public ThetaSolver(
      ThetaShape shape,
      SweepOrder order,
      @Nullable PointData start,
      MethodState saved,
      Examiner examiner,
      Blas blas,
      SolveContext context) {
    super(
        StageName.THETA_DESCENT,
        examiner,
        order,
        mostColumns(examiner.problem(), order),
        FIRST_SHARE,
        LEEWAY,
        blas,
        context);
    problem = examiner.problem();
    this.shape = shape;
    this.context = context;
    this.blas = blas;
    averages = new double[problem.rowCount() - 1];
    entries = problem.blocks().get(0).entries();
    int n = problem.length(0);
    v = Vectors.scatter(shape.v(), order.places(), n);
    int[] places = order.places();
    graph =
        OffDiagonalCsr.of(
            n,
            sink ->
                entries.forEach((row, i, j, value) -> sink.add(places[i], places[j], edge(row))));
    sweeps = new ThetaCoordinateDescent(graph, order.classStarts(), v, context);
    double root = Math.sqrt(1 + (double) graph.values().length / n);
    stiffness = STIFFNESS * root;
    int rank = (int) (RANK_FACTOR * Math.cbrt(order.breadth()) * root);
    begin(ordered(start, i -> 1), rank, saved);
    degenerateRank = RowKernels.strideFor(rank) * 5 / 4;
    if (start != null) {
      load(start);
    }
    degenerateRank = (int) saved.number("degenerateRank", degenerateRank);
    driftingSweeps = (int) saved.number("driftingSweeps", 0);
    if (saved.array("multipliers").length == averages.length) {
      System.arraycopy(sweeps.multipliers(), 0, averages, 0, averages.length);
      System.arraycopy(saved.array("multipliers"), 0, sweeps.multipliers(), 0, averages.length);
    }
  }

  /** The point holds the averages of the multipliers, and the state their last values. */
  @Override
  protected void save(MethodState state) {
    super.save(state);
    state
        .put("degenerateRank", degenerateRank)
        .put("driftingSweeps", driftingSweeps)
        .put("multipliers", sweeps.multipliers());
  }

  /** By Pataki's bound. Components can share their columns, but for the one of Uᵀv. */
  private static int mostColumns(ProblemData problem, SweepOrder order) {
    return Math.min(order.largestComponent() + 1, 2 + (int) Math.sqrt(2.0 * problem.rowCount()));
  }

  /** A saved point need not hold the trace's multiplier, so the scale comes from U. */
  private void load(PointData start) {
    double theta = shape.scale() * Norms.squared(factor().values());
    entries.forEach(
        (row, i, j, value) -> {
          if (i != j) {
            sweeps.multipliers()[edge(row)] = start.y()[row] * value / theta;
          }
        });
  }

  /** Whether the graph of a problem of that shape is sparse enough. */
  public static boolean isSparseEnough(ProblemData problem) {
    return 2.0 * (problem.rowCount() - 1) <= MAX_DENSITY * problem.length(0) * problem.length(0);
  }

  @Override
  public boolean hasStalled() {
    return super.hasStalled()
        || clock >= MAX_SWEEPS
        || driftingSweeps > DRIFTING_SHARE * clock
        || (new SweepRule(clock).isLate() && !(lastError < HOPELESS_ERROR));
  }

  @Override
  protected double run(double wanted) {
    repair = null;
    repaired = null;
    double error = Double.POSITIVE_INFINITY;
    double trace = 1;
    double gradient = 0;
    int batch = BATCH + clock / BATCH_DIVISOR;
    double tolerance = context.settings().tolerance();
    double share = new SweepRule(clock).barrier(tolerance);
    if (share > 0) {
      if (factor().columns() < degenerateRank) {
        setFactor(widened(factor(), degenerateRank));
        degenerateRank = 0;
      }
      sweeps.setPush(Barrier.push(factor(), share, blas));
    }
    for (int k = 0; k < batch && error > wanted && !context.mustStop(); k++) {
      var rule = new SweepRule(clock++);
      if (k % SWEEPS_PER_BALANCE == 0) {
        trace = sweeps.balance(stiffness, rule.evenness(), rule.rowBarrier(tolerance));
      }
      gradient = sweeps.sweep(rule);
      error = Math.max(gradient / Math.sqrt(trace), sweeps.residualNorm() / trace) / 2;
      if (rule.seeksHotspots() && !context.mustStop()) {
        sweeps.settleHotspots();
      }
      Vectors.combine(1 - rule.weight(), averages, rule.weight(), sweeps.multipliers(), averages);
      context.checkpoints().offer();
    }
    lastError = error;
    boolean drifts = share > 0 && gradient > DRIFT * sweeps.penaltyNorm();
    driftingSweeps = drifts ? driftingSweeps + batch : 0;
    return error;
  }

  @Override
  protected double repairWork() {
    return REPAIR_SLOWNESS * DiagonalShift.work(graph, context);
  }

  @Override
  protected double repair() {
    if (repair == null) {
      repair = new ThetaRepair(graph, v, averages, context);
    }
    repaired = repair.improve(sweeps.projections());
    return (repaired.value() / sweeps.dualValue(averages) - 1) / 2;
  }

  @Override
  protected Panel factor() {
    return sweeps.factor();
  }

  @Override
  protected void setFactor(Panel u) {
    sweeps.setFactor(u);
  }

  @Override
  protected PointData point() {
    double scale = Math.sqrt(shape.trace() / Norms.squared(factor().values()));
    double[] p = repaired == null ? averages : repaired.multipliers();
    double theta = shape.scale() * (repaired == null ? sweeps.dualValue(p) : repaired.value());
    double[] y = new double[problem.rowCount()];
    entries.forEach((row, i, j, value) -> y[row] = theta * (i == j ? 1 : p[edge(row)]) / value);
    return new PointData(List.of(restored(i -> scale)), y);
  }

  private int edge(int row) {
    return row < shape.traceRow() ? row : row - 1;
  }
}
