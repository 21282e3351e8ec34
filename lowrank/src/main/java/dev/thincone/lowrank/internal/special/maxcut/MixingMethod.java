package dev.thincone.lowrank.internal.special.maxcut;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.Couplings;
import dev.thincone.core.internal.kernel.FloatPanel;
import dev.thincone.core.internal.kernel.Panel;
import dev.thincone.core.internal.model.Entries;
import dev.thincone.core.internal.model.FixedDiagonal;
import dev.thincone.core.internal.model.PointData;
import dev.thincone.core.internal.model.ProblemData;
import dev.thincone.eigen.internal.DenseAlgebra;
import dev.thincone.lowrank.internal.special.SweepOrder;
import dev.thincone.lowrank.internal.special.SweepingSolver;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem whose rows fix each diagonal entry and nothing else, as in max-cut. Every row of
 * U then has a best place in closed form, as in Wang, Chang and Kolter, "The Mixing Method:
 * Low-Rank Coordinate Descent for Semidefinite Programming with Diagonal Constraints". With {@link
 * MixingSweep over-relaxation} that takes a tenth of the steps that conjugate gradients do.
 */
public final class MixingMethod extends SweepingSolver {
  /** Sweep t has ω = 2/(1 + FRICTION/t), which damps as Nesterov's momentum does. */
  private static final double FRICTION = 3;

  private static final int FIRST_SWEEP = 5;

  /** On random graphs the rank is about 1.9 times the cube root of the breadth. */
  private static final double RANK_FACTOR = 2.4;

  private static final int LEAST_RANK = 32;

  /** Down to this accuracy the sweeps run in single precision. */
  private static final double COARSE_LIMIT = 2e-8;

  private static final double FIRST_SHARE = 0.15;

  /** What converges in fewer sweeps does so linearly, and its multipliers lag behind its gains. */
  private static final double SLOW_SWEEPS = 400;

  /** A batch has as many sweeps as there have been, within these limits. */
  private static final int MIN_BATCH = 200;

  private static final int MAX_BATCH = 2000;

  private final ProblemData problem;
  private final FixedDiagonal fixed;
  private final SolveContext context;
  private final int[] places;

  /** With Xᵢⱼ = lengthᵢ·lengthⱼ·uᵢᵀuⱼ, the objective is Σ diagonal + unit·Σ Wᵢⱼ·uᵢᵀuⱼ. */
  private final double[] lengths;

  private final double[] diagonal;
  private final double unit;
  private final double gapUnit;
  private final MixingSweep relaxation;

  private MixingMethod(
      ProblemData problem,
      FixedDiagonal fixed,
      SweepOrder order,
      double gapUnit,
      DenseAlgebra algebra,
      SolveContext context) {
    super(problem, order, FIRST_SHARE, FIRST_SHARE, algebra, context);
    this.problem = problem;
    this.fixed = fixed;
    this.gapUnit = gapUnit;
    this.context = context;
    places = order.places();
    clock = FIRST_SWEEP;
    int n = places.length;
    lengths = new double[n];
    Arrays.setAll(lengths, i -> 1 / Math.sqrt(fixed.shares(0)[i]));
    Entries c = problem.blocks().get(0).objective();
    double[] largest = {Double.MIN_NORMAL};
    diagonal = new double[n];
    c.forEach(
        (row, i, j, value) -> {
          largest[0] = Math.max(largest[0], Math.abs(scaled(i, j, value)));
          diagonal[i] += i == j ? scaled(i, i, value) : 0;
        });
    unit = largest[0];
    Couplings w =
        Couplings.of(
            n,
            sink ->
                c.forEach(
                    (row, i, j, value) ->
                        sink.add(places[i], places[j], scaled(i, j, value) / unit)));
    relaxation = new MixingSweep(w, order.classStarts(), context);
  }

  /** Starts from a point, or from scratch. */
  public static MixingMethod from(
      ProblemData problem,
      FixedDiagonal fixed,
      @Nullable PointData start,
      double gapUnit,
      DenseAlgebra algebra,
      SolveContext context) {
    int n = problem.length(0);
    SweepOrder order = SweepOrder.of(n, problem.blocks().get(0).objective());
    var solver = new MixingMethod(problem, fixed, order, gapUnit, algebra, context);
    Panel given = solver.ordered(start, i -> 1 / solver.lengths[i]);
    double rank = Math.max(LEAST_RANK, RANK_FACTOR * Math.cbrt(order.breadth()));
    // The coarse rows are whole cache lines in any case.
    int lines = (int) Math.ceil(rank / FloatPanel.LINE);
    solver.setFactor(solver.widened(given, lines * FloatPanel.LINE));
    return solver;
  }

  /** Whether the problem has that shape. */
  public static boolean suits(ProblemData problem, FixedDiagonal fixed) {
    return isOneRealBlock(problem)
        && problem.blocks().get(0).rankOnes().isEmpty()
        && fixed.count() == problem.rowCount()
        && fixed.count() == problem.length(0);
  }

  @Override
  protected double run(double wanted) {
    if (wanted < COARSE_LIMIT) {
      return run(wanted, relaxation::sweep);
    }
    // Rounding anew costs one sweep in hundreds, and frees the copy before the point is made.
    Float32MixingSweep coarse = relaxation.coarse();
    double error = run(wanted, coarse::sweep);
    coarse.finish();
    relaxation.setFactor(factor());
    return error;
  }

  private double run(double wanted, DoubleFunction<MixingSweep.Sweep> sweeper) {
    double constant = Arrays.stream(diagonal).sum();
    double error;
    int last = clock + Math.min(MAX_BATCH, Math.max(MIN_BATCH, clock));
    do {
      MixingSweep.Sweep sweep = sweeper.apply(2 / (1 + FRICTION / clock));
      double gapScale = gapUnit + 2 * Math.abs(constant + unit * sweep.objective());
      // What is left to gain falls as a power of the sweep's number.
      error = unit * Math.abs(sweep.gain()) * Math.max(clock, SLOW_SWEEPS) / gapScale;
    } while (++clock < last && error > wanted && !context.mustStop());
    return error;
  }

  @Override
  protected Panel factor() {
    return relaxation.factor();
  }

  @Override
  protected void setFactor(Panel u) {
    clock = u.columns() > factor().columns() ? FIRST_SWEEP : clock;
    relaxation.setFactor(u);
  }

  @Override
  public PointData point() {
    double[] multipliers = relaxation.multipliers();
    double[] y = new double[places.length];
    for (int i = 0; i < y.length; i++) {
      int row = fixed.row(fixed.groups(0)[i]);
      y[row] =
          problem.sign()
              * (diagonal[i] + unit * multipliers[places[i]])
              / problem.rightHandSide(row);
    }
    return new PointData(List.of(restored(i -> lengths[i])), y);
  }

  private double scaled(int i, int j, double value) {
    return problem.sign() * value * lengths[i] * lengths[j];
  }
}
