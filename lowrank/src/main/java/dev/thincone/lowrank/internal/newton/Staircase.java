package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.Cone;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.InnerSolver;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.lanczos.Lanczos;
import dev.thincone.lowrank.internal.factor.Factors;
import dev.thincone.lowrank.internal.factor.Points;
import dev.thincone.lowrank.internal.factor.PrincipalAxes;
import dev.thincone.lowrank.internal.general.Direction;
import dev.thincone.lowrank.internal.general.Escape;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The second-order inner solver, after Boumal, "A Riemannian Low-Rank Method for Optimization over
 * Semidefinite Matrices with Block-Diagonal Constraints". It minimises at one rank by {@link
 * TrustRegion} steps, and climbs to the next along the dual slack's negative eigenvectors.
 *
 * <p>Errors are relative, like the gap: an eigenvalue λ of the slack counts as |λ|·tr X / (1 +
 * 2|P|), and the gradient SU as the eigenvalue ‖SU‖ / ‖U‖.
 */
final class Staircase implements InnerSolver {
  /** The most Newton steps between two looks at the rank. */
  private static final int MAX_STEPS = 40;

  /**
   * The fraction of its residual to which a Newton equation is solved, and the most that it need
   * be.
   */
  private static final double FORCING = 0.1;

  private static final double LOOSEST_FORCING = 0.5;

  /** The multipliers stay as they are while the relative error of an inner solve exceeds this. */
  private static final double UNRELIABLE_ERROR = 1;

  /** The duality gap of the inequalities' barrier, as a fraction of the inner accuracy. */
  private static final double BARRIER_SHARE = 0.8;

  /** The share of the inner accuracy that the violation of semidefinite constraints may take. */
  private static final double FACE_SHARE = 0.2;

  /** A column may be dropped if its share of the trace is below this fraction of the accuracy. */
  private static final double SHORT_COLUMN = 0.1;

  /** Accuracies above this count as this for that purpose. */
  private static final double EARLY_ACCURACY = 1e-3;

  /**
   * It is dropped unless an eigenvalue of about this fraction of the accuracy would take its place.
   */
  private static final double HARMLESS = 0.05;

  /** A column with less than this share of the trace is rounding. */
  private static final double ROUNDING_SHARE = 1e-22;

  /** The most columns added at a time. */
  private static final int MAX_NEW_COLUMNS = 10;

  /** An eigenvector becomes a column if its eigenvalue is this fraction of the lowest, or more. */
  private static final double WORTHWHILE = 0.1;

  /**
   * Lanczos products on S for each Hessian product, and the factor on that after each rejected
   * point.
   */
  private static final double FIRST_EFFORT = 0.25;

  private static final double EFFORT_GROWTH = 3;

  /**
   * Floor on the trace that scales errors, as a fraction of the start's, so that X = 0 has a scale.
   */
  private static final double LEAST_TRACE = 0.5;

  /** A trace beyond this shows an unbounded problem, and its square is still finite. */
  private static final double DIVERGED = 1e100;

  private final ProblemData problem;
  private final Subproblem subproblem;
  private final Preconditioner preconditioner;
  private final TrustRegion region;
  private final LowestModes modes;
  private final PrincipalAxes axes;
  private final SolveContext context;

  /**
   * Whether the data determines U. The multipliers then always move: adding the misfit back pulls
   * folded parts straight, which minimising alone takes hundreds of steps to do.
   */
  private final boolean fitting;

  /**
   * Whether inequalities get a barrier. Without one a step ends where the next becomes active, and
   * a truss takes ten times the steps. With one none can be screened, so it needs the full factor.
   */
  private final boolean smooths;

  private final boolean warm;
  private final double gapUnit;
  private final double leastTrace;

  /** The point until the subproblem has one. */
  private @Nullable Factors start;

  private List<Direction> escapes = List.of();
  private boolean needsSpare;
  private double gradientError;
  private double effort = FIRST_EFFORT;

  /**
   * Starts from a point, or from scratch.
   *
   * @param gapUnit what stands for the 1 in the gap's denominator
   */
  Staircase(
      SecondOrderForm form,
      @Nullable PointData from,
      double gapUnit,
      Blas blas,
      SolveContext context) {
    this.gapUnit = gapUnit;
    this.context = context;
    problem = form.problem();
    smooths = form.hasCheapFactor();
    warm = from != null;
    fitting = form.isDetermined();
    subproblem = form.subproblem();
    Factorisations factorisations =
        form.coupling()
            .map(coupling -> form.isStiff() ? coupling.dissected(context) : coupling)
            .map(coupling -> new Factorisations(coupling, blas, context))
            .orElse(null);
    preconditioner = new Preconditioner(subproblem, factorisations, form.isStiff(), context);
    region = new TrustRegion(subproblem, preconditioner, context);
    modes =
        new LowestModes(
            subproblem,
            factorisations,
            problem.cone(0) == Cone.HERMITIAN,
            new Lanczos(blas, context));
    axes = new PrincipalAxes(problem, blas, context::mustStop);
    if (factorisations != null) {
      subproblem.settleFreeRows(factorisations.backEnd(1));
    }
    Factors u =
        Optional.ofNullable(from)
            .flatMap(point -> FirstFactor.warm(form, point, context))
            .orElseGet(() -> FirstFactor.cold(form, factorisations, context));
    subproblem.retract(u);
    leastTrace = LEAST_TRACE * u.trace();
    start = u;
    if (from != null) {
      subproblem
          .penalty()
          .load(Vectors.scaled(-problem.sign(), Arrays.copyOf(from.y(), problem.rowCount() + 1)));
    }
  }

  @Override
  public Outcome advance(double penalty, double accuracy) {
    Factors u = start == null ? subproblem.point() : start;
    boolean isFirst = start != null;
    start = null;
    subproblem.setPenalty(penalty, u.panel(0), leastTrace / problem.length(0));
    if (smooths) {
      if (isFirst && warm) {
        subproblem.moveTo(u);
      }
      subproblem
          .penalty()
          .smooth(BARRIER_SHARE * accuracy * (isFirst && !warm ? gapUnit : gapScale()));
    }
    subproblem.moveTo(u);
    try {
      return solve(accuracy);
    } catch (StepAbandoned stopped) {
      if (!context.mustStop()) {
        throw stopped;
      }
      // The subproblem stands at the last step that was completed, which is worth reporting.
      return new Outcome(gradientError(), false);
    }
  }

  private Outcome solve(double accuracy) {
    climb(accuracy);
    minimise(accuracy);
    context.abandonIfStopped();
    if (!(trace() < DIVERGED && Double.isFinite(gradientError))) {
      return new Outcome(Double.POSITIVE_INFINITY, false);
    }
    boolean converged = gradientError <= accuracy;
    narrow(accuracy);
    double unit = gapScale() / trace();
    int count = Math.min(MAX_NEW_COLUMNS, Math.max(1, subproblem.point().panel(0).columns() / 2));
    escapes =
        modes.below(
            unit * accuracy,
            count,
            (int) Math.min(Judge.MAX_PRODUCTS, effort * (MAX_STEPS + region.products())));
    double dualError = escapes.isEmpty() ? 0 : -escapes.get(0).value() / unit;
    if (!fitting && Math.max(gradientError, dualError) > UNRELIABLE_ERROR) {
      return new Outcome(Math.max(gradientError, dualError), false);
    }
    subproblem.updateMultipliers(FACE_SHARE * accuracy * gapScale());
    return new Outcome(
        Math.max(dualError, modes.isSure() ? Math.min(accuracy, gradientError) : gradientError),
        converged);
  }

  /** Takes at least one step, so that U responds to new multipliers even if it is accurate. */
  private void minimise(double accuracy) {
    region.restart();
    gradientError = gradientError();
    for (int steps = 0; steps < MAX_STEPS && (steps == 0 || gradientError > accuracy); steps++) {
      double forcing = Math.min(LOOSEST_FORCING, Math.max(FORCING, accuracy / gradientError / 2));
      if (context.mustStop() || !(trace() < DIVERGED) || !region.step(forcing)) {
        break;
      }
      gradientError = gradientError();
      context.checkpoints().offer();
    }
  }

  /**
   * Turns U to its principal axes, and drops short columns. Under a large penalty a very short one
   * can hold off a large eigenvalue, so the change in the function decides.
   */
  private void narrow(double accuracy) {
    int columns = subproblem.point().panel(0).columns();
    Factors u = axes.of(subproblem.point(), 0, columns);
    subproblem.moveTo(u);
    Panel panel = u.panel(0);
    int fewest =
        Math.max(
            subproblem.manifold().blocks().widest(),
            PrincipalAxes.significant(panel, SHORT_COLUMN * Math.min(accuracy, EARLY_ACCURACY)));
    for (int rank = fewest; rank < columns; rank = (rank + columns + 1) / 2) {
      Factors kept =
          Factors.copyOf(
              List.of(
                  new Panel(panel.values(), panel.offset(), panel.rows(), rank, panel.stride())));
      double share =
          Vectors.squaredDistance(u.values(), Factors.copyOf(kept.panels(), u.ranks()).values())
              / trace();
      subproblem.retract(kept);
      if (share < ROUNDING_SHARE
          || subproblem.change(Factors.copyOf(kept.panels(), u.ranks()))
              <= HARMLESS * accuracy * gapScale() * share) {
        subproblem.moveTo(kept);
        return;
      }
    }
  }

  /**
   * Adds a column for each eigenvector that the last search has found. If the judge has seen one
   * that it missed, adds a short random column, which the steps lengthen if it can do any good.
   */
  private void climb(double accuracy) {
    Factors u = subproblem.point();
    List<Direction> chosen =
        escapes.stream()
            .filter(d -> d.value() <= WORTHWHILE * escapes.get(0).value())
            .limit(Math.max(0, problem.length(0) - u.panel(0).columns()))
            .toList();
    escapes = List.of();
    if (!chosen.isEmpty()) {
      subproblem.moveTo(Direction.addAll(problem, u, chosen, d -> 0));
      ToDoubleFunction<Factors> change =
          wider -> {
            subproblem.retract(wider);
            return subproblem.change(wider);
          };
      subproblem.moveTo(Escape.along(chosen, problem, u, trace(), change, context));
    } else if (needsSpare && u.panel(0).columns() < problem.length(0)) {
      double mass = SHORT_COLUMN * accuracy * trace();
      Factors wider =
          Direction.addAll(
              problem, u, List.of(Direction.random(0, problem.length(0), context)), d -> mass);
      subproblem.retract(wider);
      subproblem.moveTo(wider);
    }
    needsSpare = false;
  }

  @Override
  public void rejected() {
    effort *= EFFORT_GROWTH;
    needsSpare = escapes.isEmpty() && !modes.isSure();
  }

  @Override
  public PointData point() {
    double[] p = subproblem.multipliers().clone();
    subproblem.penalty().export(p);
    return Points.of(
        problem, start == null ? subproblem.point() : start, Vectors.scaled(-problem.sign(), p));
  }

  private double gradientError() {
    return Norms.of(subproblem.gradient()) * Math.sqrt(trace()) / gapScale();
  }

  /** Stands for 1 + |P| + |D|. */
  private double gapScale() {
    return gapUnit
        + 2 * Math.abs(subproblem.objective() + problem.sign() * problem.quadratic().constant());
  }

  private double trace() {
    return Math.max(leastTrace, subproblem.point().trace());
  }
}
