package dev.thincone.lowrank.internal;

import dev.thincone.core.Point;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.Panel;
import dev.thincone.core.internal.model.ProblemData;
import dev.thincone.lowrank.internal.lagrangian.Factors;
import dev.thincone.lowrank.internal.lagrangian.Lagrangian;
import java.util.List;
import java.util.Optional;

/** Where {@link LowRankSolver} begins. */
final class StartingPoints {

  /** The share of the trace spread at random over a warm start, so that no row is exactly zero. */
  private static final double WARM_NOISE = 1e-12;

  /**
   * With penalised rows, columns are cheap to add, and idle ones put noise into the multipliers.
   */
  private static final int NARROW_RANK = 2;

  /** Where X is to fit data, a start below the data's rank costs a round of growth. */
  private static final int FITTING_RANK = 4;

  /** Without penalised rows there are no multipliers to spoil, and width smooths the descent. */
  private static final int UNPENALISED_RANK = 16;

  private StartingPoints() {}

  /** A random point, scaled so that its rows' values are as large as their right-hand sides. */
  static Factors cold(ProblemData problem, Subproblem subproblem, SolveContext context) {
    Lagrangian lagrangian = subproblem.lagrangian();
    int penalisedRank = subproblem.mayCollapse() ? FITTING_RANK : NARROW_RANK;
    Factors u =
        Points.random(problem, lagrangian.hasRows() ? penalisedRank : UNPENALISED_RANK, context);
    lagrangian.balance(u, 1, 0);
    u.scale(Math.sqrt(lagrangian.fittingScale(u)));
    return u;
  }

  /** A user's point, with the slack of a trace bound as a last block; empty if X is zero. */
  static Optional<Factors> warm(ProblemData problem, Point point, SolveContext context) {
    List<Panel> matrices = Points.factors(problem, point);
    double trace = Factors.copyOf(matrices).trace();
    if (!(trace > 0 && Double.isFinite(trace))) {
      return Optional.empty();
    }
    problem
        .traceBound()
        .ifPresent(
            bound ->
                matrices.add(Panel.of(new double[] {Math.sqrt(Math.max(0, bound - trace))}, 1, 1)));
    Factors u = Factors.copyOf(matrices);
    for (Panel panel : u.panels()) {
      panel.addToColumn(
          0, Math.sqrt(WARM_NOISE * trace / panel.rows()), context.gaussian(panel.rows()));
    }
    return Optional.of(u);
  }
}
