package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.driver.InnerSolver;
import dev.thincone.core.internal.driver.Schedule;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.eigen.internal.blas.DenseAlgebra;
import dev.thincone.lowrank.internal.general.BalancingSchedule;
import dev.thincone.lowrank.internal.general.BurerMonteiro;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Runs a regularised completion by {@link RidgeCompletion}. If that stalls, the augmented
 * Lagrangian method goes on from its point.
 */
public final class RidgeRelay implements InnerSolver, Schedule {
  /** The error must fall to this share of its last record to count as progress. */
  private static final double PROGRESS = 0.5;

  /** Iterations without progress that count as a stall: a third of what the outer loop allows. */
  private static final int PATIENCE = 20;

  private final SolveContext context;
  private final Function<@Nullable PointData, InnerSolver> general;
  private final UnaryOperator<PointData> trim;
  private final Schedule schedule;
  private InnerSolver inner;
  private @Nullable PointData start;
  private double record = Double.POSITIVE_INFINITY;
  private int idle;

  private RidgeRelay(
      RidgeCompletion ridge,
      @Nullable PointData start,
      Function<@Nullable PointData, InnerSolver> general,
      UnaryOperator<PointData> trim,
      SolveContext context) {
    this.trim = trim;
    this.general = general;
    this.context = context;
    schedule = new BalancingSchedule(context.settings().tolerance());
    this.start = start;
    inner = ridge;
  }

  /** The relay for a regularised completion; empty for any other problem. */
  public static Optional<RidgeRelay> of(
      ProblemData problem,
      @Nullable PointData start,
      double gapUnit,
      DenseAlgebra algebra,
      SolveContext context) {
    return RidgeCompletion.of(problem, start, gapUnit, algebra, context)
        .map(
            ridge ->
                new RidgeRelay(
                    ridge,
                    start,
                    point -> new BurerMonteiro(problem, point, gapUnit, algebra, context),
                    ShortColumns.of(problem, gapUnit, context.settings().tolerance()),
                    context));
  }

  @Override
  public Outcome advance(double penalty, double accuracy) {
    start = null;
    return inner.advance(penalty, accuracy);
  }

  @Override
  public void update(Estimate estimate, Outcome outcome) {
    if (!(inner instanceof RidgeCompletion ridge)) {
      schedule.update(estimate, outcome);
    } else if (ridge.hasOverflowed()) {
      handOver(null);
    } else if (!ridge.hasReachedWeight() || estimate.error() < PROGRESS * record) {
      record = estimate.error();
      idle = 0;
    } else if (++idle == PATIENCE) {
      handOver(ridge.point());
    }
  }

  private void handOver(@Nullable PointData point) {
    context
        .settings()
        .listener()
        .onNotice(
            "alternating ridge regression stalled, and the augmented Lagrangian method took over");
    inner = general.apply(point);
  }

  @Override
  public void rejected() {
    inner.rejected();
  }

  @Override
  public PointData point() {
    return inner instanceof RidgeCompletion ? inner.point() : trim.apply(inner.point());
  }

  @Override
  public double penalty() {
    return schedule.penalty();
  }

  @Override
  public double accuracy() {
    return schedule.accuracy();
  }

  /** Ridge regression needs only the point, so a state shows that it has handed over. */
  @Override
  public double[] state() {
    return inner instanceof RidgeCompletion ? new double[0] : schedule.state();
  }

  @Override
  public void resume(double[] state) {
    if (state.length > 0) {
      inner = general.apply(start);
      schedule.resume(state);
    }
  }
}
