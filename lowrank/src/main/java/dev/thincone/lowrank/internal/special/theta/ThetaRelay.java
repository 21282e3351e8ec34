package dev.thincone.lowrank.internal.special.theta;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.driver.InnerSolver;
import dev.thincone.core.internal.driver.Schedule;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.ThetaShape;
import dev.thincone.eigen.internal.blas.DenseAlgebra;
import dev.thincone.lowrank.internal.general.BalancingSchedule;
import dev.thincone.lowrank.internal.general.BurerMonteiro;
import dev.thincone.lowrank.internal.special.SweepOrder;
import org.jspecify.annotations.Nullable;

/**
 * Runs a problem of ϑ's shape in up to three legs. Conjugate gradients finish it if its rank is
 * low. If it proves high, sweeps take over; and if they do not finish, conjugate gradients again.
 */
public final class ThetaRelay implements InnerSolver, Schedule {
  /** The rank is high if, at this many columns, the dual error is still the next. */
  private static final int WIDE = 8;

  private static final double FAR_OFF = 3e-3;

  /** Below this size the first leg would cost more than it can save, and the colouring decides. */
  private static final int FEW_ROWS = 300_000;

  private final ProblemData problem;
  private final ThetaShape shape;
  private final double gapUnit;
  private final DenseAlgebra algebra;
  private final SolveContext context;
  private Leg leg;
  private boolean decided;

  private record Leg(InnerSolver inner, Schedule schedule) {}

  /** Starts from a point, or from scratch. */
  public ThetaRelay(
      ProblemData problem,
      ThetaShape shape,
      @Nullable PointData start,
      double gapUnit,
      DenseAlgebra algebra,
      SolveContext context) {
    this.problem = problem;
    this.shape = shape;
    this.gapUnit = gapUnit;
    this.algebra = algebra;
    this.context = context;
    decided = problem.rowCount() < FEW_ROWS;
    SweepOrder order = decided ? order() : null;
    leg = order == null || order.isNearlyBipartite() ? descent(start) : sweeps(order, start);
  }

  @Override
  public void update(Estimate estimate, Outcome outcome) {
    leg.schedule.update(estimate, outcome);
    if (!decided && estimate.rank() >= WIDE && outcome.dualError() > FAR_OFF) {
      leg = sweeps(order(), point());
      decided = true;
    } else if (leg.inner instanceof ThetaSolver sweeps && sweeps.isSpent()) {
      leg = descent(estimate.error() < FAR_OFF ? point() : null);
    }
  }

  @Override
  public Outcome advance(double penalty, double accuracy) {
    return leg.inner.advance(penalty, accuracy);
  }

  @Override
  public void rejected() {
    leg.inner.rejected();
  }

  @Override
  public PointData point() {
    return leg.inner.point();
  }

  @Override
  public double penalty() {
    return leg.schedule.penalty();
  }

  @Override
  public double accuracy() {
    return leg.schedule.accuracy();
  }

  @Override
  public double[] state() {
    return leg.schedule.state();
  }

  @Override
  public void resume(double[] state) {
    leg.schedule.resume(state);
  }

  private SweepOrder order() {
    return SweepOrder.of(problem.length(0), problem.blocks().get(0).entries());
  }

  private Leg descent(@Nullable PointData start) {
    return new Leg(
        new BurerMonteiro(problem, start, gapUnit, algebra, context),
        new BalancingSchedule(context.settings().tolerance()));
  }

  private Leg sweeps(SweepOrder order, @Nullable PointData start) {
    var solver = new ThetaSolver(problem, shape, order, start, algebra, context);
    return new Leg(solver, solver);
  }
}
