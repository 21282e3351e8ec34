package dev.thincone.lowrank.internal.special.maxcut;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Examiner;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.matrix.FloatPanel;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.structure.CutShape;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.lowrank.internal.special.CutRepair;
import dev.thincone.lowrank.internal.special.DiagonalShift;
import dev.thincone.lowrank.internal.special.OverRelaxation;
import dev.thincone.lowrank.internal.special.SweepOrder;
import dev.thincone.lowrank.internal.special.SweepingSolver;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem whose constraints fix each diagonal entry and nothing else, as in max-cut. Every
 * row of U then has a best place in closed form, as in Wang, Chang and Kolter, "The Mixing Method:
 * Low-Rank Coordinate Descent for Semidefinite Programming with Diagonal Constraints". With {@link
 * MixingSweep over-relaxation} that takes a tenth of the steps that conjugate gradients do.
 */
public final class MixingMethod extends SweepingSolver {
  /**
   * The initial rank is this times the cube root of {@link SweepOrder#breadth}. On random graphs
   * the solution's factor is about 1.9.
   */
  private static final double RANK_FACTOR = 2.4;

  private static final int LEAST_RANK = 32;

  /** The finest relative accuracy for which the sweeps run in single precision. */
  private static final double SINGLE_PRECISION_LIMIT = 2e-8;

  /** The sweeps' initial accuracy, as a fraction of the tolerance. */
  private static final double FIRST_SHARE = 0.15;

  /**
   * The error estimate is one sweep's gain times the number of sweeps, but times at least this: in
   * a quick solve, the multipliers lag behind the objective.
   */
  private static final double SLOW_SWEEPS = 400;

  /**
   * The smallest limit on the sweeps of one outer iteration, which otherwise equals the sweeps so
   * far.
   */
  private static final int MIN_BATCH = 200;

  /** The most sweeps in one outer iteration. */
  private static final int MAX_BATCH = 2000;

  private final CutShape shape;
  private final SolveContext context;
  private final int[] places;

  /** The size of the largest entry of the objective; the sweeps see the others divided by it. */
  private final double unit;

  private final double gapUnit;
  private final boolean bipartite;
  private final MixingSweep relaxation;
  private final OffDiagonalCsr w;

  /** The repair since the last sweep, if any, and the multipliers that it has given. */
  private @Nullable CutRepair repair;

  private double @Nullable [] repaired;

  /** The single-precision copy of U, while a batch of sweeps works on it. */
  private @Nullable Float32MixingSweep coarse;

  private MixingMethod(
      CutShape shape, SweepOrder order, Examiner examiner, Blas blas, SolveContext context) {
    super(
        StageName.MIXING,
        examiner,
        order,
        mostColumns(order),
        FIRST_SHARE,
        FIRST_SHARE,
        blas,
        context);
    this.shape = shape;
    gapUnit = examiner.steering().unit();
    this.context = context;
    places = order.places();
    bipartite = order.isNearlyBipartite();
    clock = OverRelaxation.FIRST_SWEEP;
    double[] largest = {Double.MIN_NORMAL};
    shape.listEntries((i, j, value) -> largest[0] = Math.max(largest[0], Math.abs(value)));
    unit = largest[0];
    w =
        OffDiagonalCsr.of(
            places.length,
            sink ->
                shape.listEntries((i, j, value) -> sink.add(places[i], places[j], value / unit)));
    relaxation = new MixingSweep(w, order.classStarts(), context);
  }

  /** By Pataki's bound, for components that share their columns. */
  private static int mostColumns(SweepOrder order) {
    return 2 + (int) Math.sqrt(2.0 * order.largestComponent());
  }

  /** Starts from a point, or from scratch. */
  public static MixingMethod from(
      CutShape shape,
      @Nullable PointData start,
      MethodState saved,
      Examiner examiner,
      Blas blas,
      SolveContext context) {
    SweepOrder order = SweepOrder.of(shape.order(), examiner.problem().blocks().get(0).objective());
    var solver = new MixingMethod(shape, order, examiner, blas, context);
    Panel given = solver.ordered(start, i -> 1 / shape.length(i));
    double rank = Math.max(LEAST_RANK, RANK_FACTOR * Math.cbrt(order.breadth()));
    // The single-precision rows of U are whole cache lines in any case.
    int lines = (int) Math.ceil(rank / FloatPanel.LINE);
    solver.begin(given, lines * FloatPanel.LINE, saved);
    return solver;
  }

  @Override
  protected double run(double wanted) {
    repair = null;
    repaired = null;
    if (wanted < SINGLE_PRECISION_LIMIT) {
      return run(wanted, relaxation::sweep);
    }
    // Rounding anew costs one sweep in hundreds, and frees the copy before the point is made.
    Float32MixingSweep rounded = relaxation.coarse();
    context.abandonIfStopped();
    coarse = rounded;
    double error = run(wanted, rounded::sweep);
    rounded.finish();
    coarse = null;
    relaxation.setFactor(factor());
    return error;
  }

  private double run(double wanted, DoubleFunction<MixingSweep.Sweep> sweeper) {
    double error;
    int last = clock + Math.min(MAX_BATCH, Math.max(MIN_BATCH, clock));
    do {
      MixingSweep.Sweep sweep = sweeper.apply(OverRelaxation.of(clock, bipartite));
      // What is left to gain falls as a power of the sweep's number.
      error =
          unit
              * Math.abs(sweep.gain())
              * Math.max(clock, SLOW_SWEEPS)
              / gapScale(sweep.objective());
      clock++;
      context.checkpoints().offer();
    } while (clock < last && error > wanted && !context.mustStop());
    return error;
  }

  /** The denominator of the relative gap, at this value of the sweeps' objective. */
  private double gapScale(double objective) {
    return gapUnit + 2 * Math.abs(shape.constant() + unit * objective);
  }

  @Override
  protected double repairWork() {
    return DiagonalShift.work(w, context);
  }

  @Override
  protected double repair() {
    double[] swept = relaxation.multipliers();
    if (repair == null) {
      repair = new CutRepair(w, swept, context);
    }
    repaired = repair.improve();
    double objective = Arrays.stream(swept).sum();
    return unit * (objective - Arrays.stream(repaired).sum()) / gapScale(objective);
  }

  @Override
  protected Panel factor() {
    return relaxation.factor();
  }

  @Override
  protected void setFactor(Panel u) {
    clock = u.columns() > factor().columns() ? OverRelaxation.FIRST_SWEEP : clock;
    relaxation.setFactor(u);
  }

  /** The multipliers follow from U, and are left at zero, since they would cost a pass. */
  @Override
  protected PointData pointInProgress() {
    if (coarse != null) {
      coarse.finish();
    }
    return new PointData(List.of(restored(shape::length)), new double[places.length]);
  }

  @Override
  protected PointData point() {
    double[] swept = repaired == null ? relaxation.multipliers() : repaired;
    double[] mu = Vectors.scaled(unit, Vectors.gather(swept, places));
    return new PointData(List.of(restored(shape::length)), shape.multipliers(mu));
  }
}
