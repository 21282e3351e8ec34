package dev.thincone.lowrank.internal.general;

import dev.thincone.core.Point;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.lanczos.EigenRequest;
import dev.thincone.eigen.internal.lanczos.Eigenpair;
import dev.thincone.eigen.internal.lanczos.Lanczos;
import dev.thincone.lowrank.internal.factor.Factors;
import dev.thincone.lowrank.internal.factor.Points;
import dev.thincone.lowrank.internal.lagrangian.Lagrangian;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Where {@link BurerMonteiro} begins. */
final class StartingPoints {

  /**
   * The share of the trace spread at random over a warm start, so that no row of U is exactly zero.
   */
  private static final double WARM_NOISE = 1e-12;

  /**
   * Initial rank with penalised constraints. Columns are cheap to add, and unused ones put noise
   * into the multipliers.
   */
  private static final int NARROW_RANK = 2;

  /** Initial rank where X must fit data; starting below the data's rank costs a round of growth. */
  private static final int FITTING_RANK = 4;

  /**
   * Initial rank without penalised constraints. There are no multipliers to disturb, and a wide
   * factor descends more smoothly.
   */
  private static final int UNPENALISED_RANK = 16;

  /** Lanczos steps for a start from guessed multipliers; the descent does the rest. */
  private static final int SPECTRAL_PRODUCTS = 16;

  private StartingPoints() {}

  /**
   * A point from scratch, scaled so that its constraints' values are as large as their right-hand
   * sides.
   */
  static Factors cold(
      ProblemData problem, FactoredSubproblem subproblem, Blas blas, SolveContext context) {
    Lagrangian lagrangian = subproblem.lagrangian();
    Supplier<double[]> guess = problem.hints().multipliers();
    context.abandonIfStopped();
    Factors u;
    if (guess == null) {
      int penalisedRank = subproblem.mayCollapse() ? FITTING_RANK : NARROW_RANK;
      u = Points.random(problem, lagrangian.hasRows() ? penalisedRank : UNPENALISED_RANK, context);
    } else {
      lagrangian.setMultipliers(Arrays.copyOf(guess.get(), problem.rowCount()));
      context.abandonIfStopped();
      u = Points.random(problem, 1, context);
      EigenRequest request = EigenRequest.smallest(1, 0).withMaxProducts(SPECTRAL_PRODUCTS);
      for (Eigenpair lowest : new Lanczos(blas, context).smallest(lagrangian.slack(0), request)) {
        Panel.of(lowest.vector(), problem.length(0), 1).copyTo(u.panel(0));
      }
    }
    context.abandonIfStopped();
    lagrangian.balance(u, 1, 0);
    context.abandonIfStopped();
    u.scale(Math.sqrt(lagrangian.fittingScale(u)));
    return u;
  }

  /**
   * Gives the slack of a trace bound what the other blocks leave, lest a loose bound inflate them.
   */
  static void fillSlack(ProblemData problem, Factors u) {
    problem
        .traceBound()
        .ifPresent(
            bound -> {
              Panel slack = u.panel(problem.blockCount());
              slack.values()[slack.offset()] =
                  Math.sqrt(u.trace(problem.blockCount()) + Math.max(0, bound - u.trace()));
            });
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
