package dev.thincone.lowrank.internal.special;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.driver.Examiner;
import dev.thincone.core.internal.driver.JudgedIteration;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.DenseMatrixAccess;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.lowrank.internal.factor.Factors;
import dev.thincone.lowrank.internal.factor.Points;
import dev.thincone.lowrank.internal.factor.PrincipalAxes;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Block coordinate descent on the Burer–Monteiro factor U. A sweep updates each row of U once, in
 * place, in a {@link SweepOrder}. U starts wider than the expected rank, and widens if the judge
 * rejects a converged point that uses all its columns.
 */
public abstract class SweepingSolver extends JudgedIteration {

  /** Factor on the sweeps' accuracy after they reach it without ending the solve. */
  private static final double TIGHTENING = 0.2;

  /**
   * The heap must hold this many copies of U, with the points that the judge and a checkpoint keep.
   */
  private static final int COPIES = 7;

  /** Fraction of the trace that random new columns get together. */
  private static final double NEW_SHARE = 0.003;

  /**
   * A column with less than this fraction of the trace is unused, so that more columns would not
   * help.
   */
  private static final double SPARE_SHARE = 1e-4;

  /**
   * U widens at once if its shortest column has this fraction of the columns' mean squared length.
   */
  private static final double BUSY_SHARE = 0.1;

  /**
   * How often the accuracy is tightened at one rank before U widens although its last column is
   * short.
   */
  private static final int TIGHTENINGS_BEFORE_WIDENING = 3;

  private final ProblemData problem;
  private final SweepOrder order;
  private final PrincipalAxes axes;
  private final SolveContext context;
  private final double leeway;
  private final int mostColumns;
  private final RepairRule repairs;
  private double accuracy;
  private boolean converged;
  private double error;

  /** Whether the last step was a batch of sweeps that reached the accuracy. */
  private boolean justConverged;

  /** How often the sweeps have converged at this rank without ending the solve. */
  private int refusals;

  /** The number of the next sweep. */
  protected int clock;

  /**
   * No solution needs more than {@code mostColumns} columns. The first accuracy is {@code
   * firstShare} times the tolerance. The judge is asked once the sweeps' own error is within {@code
   * leeway} times the tolerance.
   */
  protected SweepingSolver(
      StageName stage,
      Examiner examiner,
      SweepOrder order,
      int mostColumns,
      double firstShare,
      double leeway,
      Blas blas,
      SolveContext context) {
    super(stage, examiner, context);
    context.abandonIfStopped();
    problem = examiner.problem();
    this.order = order;
    this.leeway = leeway;
    this.context = context;
    this.mostColumns = mostColumns;
    repairs = new RepairRule(context.work());
    axes = new PrincipalAxes(problem, blas, context::mustStop);
    accuracy = firstShare * context.settings().tolerance();
  }

  /** Takes a batch of sweeps, or fewer if they reach this accuracy, and returns its error. */
  protected abstract double run(double wanted);

  /** U, in the order of the sweeps. */
  protected abstract Panel factor();

  /** Goes on from this U, which is changed in place. */
  protected abstract void setFactor(Panel u);

  /**
   * Moves the multipliers of {@link #point} towards dual feasibility, until the next sweep, and
   * returns what that adds to the relative gap. A second call goes on from the first.
   */
  protected abstract double repair();

  /** The cost of one {@link #repair}, as the multiply-adds of sweeps that take as long. */
  protected abstract double repairWork();

  @Override
  protected final void rejected() {
    repairs.refused(context.work());
  }

  @Override
  protected final OptionalDouble advance() {
    if (repairs.isDue(context.work(), repairWork())) {
      context.settings().listener().onTask("repairing the multipliers");
      double cost = repair();
      repairs.repaired(context.work(), cost / context.settings().tolerance());
      justConverged = false;
      return OptionalDouble.of(error / leeway);
    }
    Panel u = factor();
    refusals += converged ? 1 : 0;
    if (converged && isTooNarrow(u)) {
      refusals = 0;
      setFactor(widened(u, u.columns() + u.columns() / 2 + 1));
    }
    context.settings().listener().onTask("sweeping the rows of U");
    converged = false;
    error = run(accuracy);
    converged = error <= accuracy;
    justConverged = converged;
    if (converged) {
      // Dropping columns moves the point by their share of the trace.
      setFactor(axes.turn(factor(), accuracy / 100));
    }
    return OptionalDouble.of(error / leeway);
  }

  /**
   * Whether a converged factor that the judge has rejected needs more columns. On networks, local
   * modes leave a little in every column however many there are, and more accuracy is tried first.
   */
  private boolean isTooNarrow(Panel u) {
    double share = refusals > TIGHTENINGS_BEFORE_WIDENING ? SPARE_SHARE : BUSY_SHARE / u.columns();
    return PrincipalAxes.significant(u, Math.max(SPARE_SHARE, share)) == u.columns();
  }

  /** Tightens the accuracy if the sweeps have reached it and the solve has not ended. */
  @Override
  protected final void adapt(Estimate estimate) {
    accuracy *= justConverged && !context.mustStop() ? TIGHTENING : 1;
  }

  @Override
  protected void save(MethodState state) {
    state.put("sweeps", clock).put("sweepAccuracy", accuracy).put("refusals", refusals);
    repairs.save(state, context.work());
  }

  /**
   * Sets the first factor. A resumed one goes on as it is; any other is widened to this rank.
   *
   * @param given in the order of the sweeps
   */
  protected final void begin(Panel given, int rank, MethodState saved) {
    context.abandonIfStopped();
    boolean resumed = saved.number("sweepAccuracy", 0) > 0 && given.columns() > 0;
    setFactor(resumed ? Factors.copyOf(List.of(given)).panel(0) : widened(given, rank));
    clock = (int) Math.max(clock, saved.number("sweeps", 0));
    accuracy = saved.positive("sweepAccuracy", accuracy);
    refusals = (int) saved.number("refusals", 0);
    repairs.restore(saved, context.work());
  }

  /**
   * A point's factor in the order of the sweeps, with each of its rows scaled; no point has no
   * columns.
   */
  protected final Panel ordered(@Nullable PointData point, IntToDoubleFunction scale) {
    if (point == null) {
      return Panel.of(new double[0], problem.length(0), 0);
    }
    Panel given = Points.factors(problem, point).get(0);
    Panel u = given.in(new double[given.length()]);
    for (int i = 0; i < u.rows(); i++) {
      VectorKernels.scalar()
          .axpy(
              scale.applyAsDouble(i),
              given.values(),
              given.at(i),
              u.values(),
              u.at(order.places()[i]),
              u.columns());
    }
    return u;
  }

  /** The factor in the problem's order, with each of those rows scaled. */
  protected final DenseMatrix restored(IntToDoubleFunction scale) {
    Panel u = factor();
    int rank = u.columns();
    double[] rows = new double[u.rows() * rank];
    for (int i = 0; i < u.rows(); i++) {
      VectorKernels.scalar()
          .axpy(scale.applyAsDouble(i), u.values(), u.at(order.places()[i]), rows, i * rank, rank);
    }
    return DenseMatrixAccess.access().matrix(u.rows(), rank, rows);
  }

  /** A copy of U with random columns added, up to the padding of this rank. */
  protected final Panel widened(Panel u, int rank) {
    int most = Math.min(u.rows(), mostColumns);
    int affordable =
        (int) Math.min(rank, Runtime.getRuntime().maxMemory() / COPIES / Double.BYTES / u.rows());
    int columns =
        Math.max(u.columns(), Math.min(most, RowKernels.strideFor(Math.max(2, affordable))));
    Panel wide = Factors.copyOf(List.of(u), new int[] {columns}).panel(0);
    double trace = Norms.squared(u.values());
    double mean = trace > 0 ? trace / u.rows() : 1;
    double size = Math.sqrt(3 * NEW_SHARE * mean / Math.max(1, columns - u.columns()));
    for (int i = 0; i < wide.rows(); i++) {
      for (int c = u.columns(); c < columns; c++) {
        wide.values()[wide.at(i) + c] = size * (2 * context.random().nextDouble() - 1);
      }
    }
    return wide;
  }
}
