package dev.thincone.lowrank.internal.sweep;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Examiner;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.NumericalBreakdown;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.Rows;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.lowrank.internal.special.DiagonalShift;
import dev.thincone.lowrank.internal.special.SweepingSolver;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a sparse semidefinite program by block coordinate descent, with over-relaxation, on the
 * rows of U in its augmented Lagrangian. It suits graphs that expand, whose solutions have a high
 * rank and whose sparse factors are full. There it takes a few hundred sweeps.
 */
public final class RowSweepSolver extends SweepingSolver {
  /** The sweeps' initial accuracy, as a fraction of the tolerance. */
  private static final double FIRST_SHARE = 0.05;

  /**
   * The judge is asked once the sweeps' error is within this multiple of the tolerance, since the
   * gradient overstates the dual error.
   */
  private static final double LEEWAY = 10;

  /** For this many sweeps, penalties and screening are renewed twice in a batch, and later once. */
  private static final int RESTLESS_SWEEPS = 60;

  /** The sweeps of the first outer iteration. */
  private static final int BATCH = 20;

  /** An outer iteration gets one more sweep for each this many sweeps so far. */
  private static final int BATCH_DIVISOR = 50;

  private final SweepPlan plan;
  private final SolveContext context;
  private final RowSweep sweeps;
  private final Pace pace;
  private final double gapUnit;

  /** The denominator of the relative primal residual. */
  private final double residualUnit;

  /** The repair since the last sweep, if any, and the multipliers that it has given. */
  private @Nullable SphereRepair repair;

  private double @Nullable [] repaired;

  /** Starts from a point of the examiner's problem, which is the plan's, or from scratch. */
  public RowSweepSolver(
      SweepPlan plan,
      @Nullable PointData start,
      MethodState saved,
      Examiner examiner,
      Blas blas,
      SolveContext context) {
    super(
        StageName.ROW_SWEEPS,
        examiner,
        plan.order(),
        plan.mostColumns(),
        FIRST_SHARE,
        LEEWAY,
        blas,
        context);
    this.plan = plan;
    this.context = context;
    gapUnit = examiner.steering().unit();
    Rows rows = plan.problem().rows();
    residualUnit = 1 + Norms.of(IntStream.range(0, rows.count()).mapToDouble(rows::size).toArray());
    pace = new Pace(plan.isNearlyCut(), context.settings().tolerance());
    pace.restore(saved);
    sweeps = new RowSweep(plan, context);
    Panel given = ordered(start, i -> 1);
    if (Norms.squared(given.values()) == 0) {
      given = widened(ordered(null, i -> 1), plan.firstRank());
      sweeps.spread(given);
    }
    begin(given, plan.firstRank(), saved);
    if (saved.array("multipliers").length == rows.count()) {
      sweeps.setMultipliers(saved.array("multipliers"));
    } else if (start != null) {
      sweeps.setMultipliers(start.y());
    }
  }

  @Override
  protected double run(double wanted) {
    repair = null;
    repaired = null;
    double primal = Double.POSITIVE_INFINITY;
    double dual = Double.POSITIVE_INFINITY;
    int batch = BATCH + clock / BATCH_DIVISOR;
    for (int k = 0; k < batch && Math.max(primal, dual) > wanted && !context.mustStop(); k++) {
      if (k == 0 || (k == BATCH / 2 && clock < RESTLESS_SWEEPS)) {
        sweeps.balance(pace.stiffness());
      }
      RowSweep.Errors errors = sweeps.sweep(pace.overRelaxation(clock), pace.dualStep(clock));
      clock++;
      primal = errors.violation() / residualUnit;
      dual = errors.gradient() * Math.sqrt(plan.size()) / gapScale();
      if (!Double.isFinite(primal + dual + gapScale())) {
        throw new NumericalBreakdown("the row sweeps have diverged");
      }
      context.checkpoints().offer();
    }
    pace.observe(clock, primal, dual);
    return Math.max(primal, dual);
  }

  @Override
  public boolean hasStalled() {
    return super.hasStalled() || pace.crawls();
  }

  @Override
  protected void save(MethodState state) {
    super.save(state);
    pace.save(state);
    state.put("multipliers", sweeps.couplingMultipliers());
  }

  @Override
  protected double repairWork() {
    long entries = 2L * plan.block().objective().size() + 2L * plan.block().entries().size();
    return plan.spheres().count() == plan.size()
        ? DiagonalShift.work(plan.size(), entries, context)
        : Double.POSITIVE_INFINITY;
  }

  @Override
  protected double repair() {
    if (repair == null) {
      repair = new SphereRepair(plan, sweeps.multipliers(), context);
    }
    repaired = repair.improve();
    return repair.cost() / gapScale();
  }

  /** Stands for 1 + |P| + |D|. */
  private double gapScale() {
    return gapUnit + 2 * Math.abs(sweeps.objective());
  }

  @Override
  protected Panel factor() {
    return sweeps.factor();
  }

  @Override
  protected void setFactor(Panel u) {
    sweeps.setFactor(u);
  }

  /** The spheres' multipliers are left at zero, since they would cost a pass. */
  @Override
  protected PointData pointInProgress() {
    return new PointData(List.of(restored(i -> 1)), sweeps.couplingMultipliers());
  }

  @Override
  protected PointData point() {
    return new PointData(
        List.of(restored(i -> 1)), repaired == null ? sweeps.multipliers() : repaired);
  }
}
