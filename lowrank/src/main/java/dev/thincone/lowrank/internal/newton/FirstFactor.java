package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.lowrank.internal.factor.Factors;
import dev.thincone.lowrank.internal.factor.Points;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where the {@link Staircase} begins. */
final class FirstFactor {
  /**
   * The rank at which data is fitted. Two columns more than a planar solution has let folded parts
   * turn over, and each further one makes the Hessian's factor far dearer.
   */
  private static final int FITTING_RANK = 4;

  /** The share of the trace spread at random over a warm start, so that no row of U is zero. */
  private static final double WARM_NOISE = 1e-20;

  private FirstFactor() {}

  /** A point of the manifold from scratch. */
  static Factors cold(
      SecondOrderForm form, @Nullable Factorisations factorisations, SolveContext context) {
    Subproblem subproblem = form.subproblem();
    Manifold manifold = subproblem.manifold();
    boolean chordal = factorisations != null && form.hasMostlyBlocks();
    int rank =
        Math.max(
            manifold.blocks().widest() + (chordal ? 0 : 1), form.isDetermined() ? FITTING_RANK : 0);
    Factors u = Points.random(form.problem(), rank, context);
    u.scale(Math.sqrt(subproblem.fittingScale(u.panel(0))));
    manifold.retract(u.panel(0));
    if (factorisations != null && chordal) {
      ChordalStart.improve(u.panel(0), subproblem.cost(), manifold, factorisations.inBlocks(1));
    }
    return u;
  }

  /** The factor of a given point, wide enough for the manifold; empty if X is zero. */
  static Optional<Factors> warm(SecondOrderForm form, PointData point, SolveContext context) {
    List<Panel> given = Points.factors(form.problem(), point);
    int rank = Math.max(given.get(0).columns(), form.subproblem().manifold().blocks().widest());
    Factors u = Factors.copyOf(given, new int[] {rank});
    double trace = u.trace();
    if (!(trace > 0 && Double.isFinite(trace))) {
      return Optional.empty();
    }
    Panel panel = u.panel(0);
    for (int c = 0; c < rank; c++) {
      panel.addToColumn(
          c, Math.sqrt(WARM_NOISE * trace / panel.length()), context.gaussian(panel.rows()));
    }
    return Optional.of(u);
  }
}
