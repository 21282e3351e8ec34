package dev.thincone.lowrank.internal.hallar;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.InnerSolver;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.FixedDiagonal;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.lanczos.EigenRequest;
import dev.thincone.eigen.internal.lanczos.Eigenpair;
import dev.thincone.eigen.internal.lanczos.Lanczos;
import dev.thincone.firstorder.Proxes;
import dev.thincone.firstorder.internal.accelerated.Aipp;
import dev.thincone.lowrank.internal.factor.Factors;
import dev.thincone.lowrank.internal.factor.Points;
import dev.thincone.lowrank.internal.general.Direction;
import dev.thincone.lowrank.internal.lagrangian.Lagrangian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The inner solver of HALLaR, the hybrid low-rank method HLR: a stationary point in U by {@link
 * Aipp}, then a Frank-Wolfe step in X that adds a column, until the Frank-Wolfe gap is small.
 *
 * <p>Equation numbers follow §2.3 of Monteiro, Sujanani and Cifuentes, "A Low-Rank Augmented
 * Lagrangian Method for Large-Scale Semidefinite Programming Based on a Hybrid Convex-Nonconvex
 * Approach". The paper's spectraplex has trace at most 1; here the bound is τ.
 */
public final class HallarSolver implements InnerSolver {

  /** The first proximal step λ₀, as a multiple of the reciprocal of the objective's scale. */
  private static final double FIRST_STEP = 100;

  /**
   * AIPP's tolerance ρ̄ and the eigenvalue's residual, as a fraction of what the Frank-Wolfe gap ε̄
   * allows.
   */
  private static final double STATIONARITY = 0.5;

  /** Passes after which the outer loop regains control, to report and to check for a stall. */
  private static final long MAX_PASSES = 20_000;

  /** The most Lanczos products for one block's smallest eigenpair. */
  private static final int MAX_PRODUCTS = 3000;

  private final ProblemData problem;
  private final Lagrangian lagrangian;
  private final Lanczos lanczos;
  private final SolveContext context;
  private final double bound;
  private final double objectiveScale;
  private final double gapUnit;
  private Factors u;

  public HallarSolver(
      ProblemData problem,
      @Nullable PointData start,
      double gapUnit,
      Blas blas,
      SolveContext context) {
    this.gapUnit = gapUnit;
    this.problem = problem;
    this.context = context;
    bound = traceBound(problem);
    lagrangian = Lagrangian.of(problem, FixedDiagonal.none(problem), context);
    context.abandonIfStopped();
    lanczos = new Lanczos(blas, context);
    objectiveScale = lagrangian.objectiveScale();
    u = Points.random(problem, 1, context);
    u.scale(Math.sqrt(bound / u.trace()));
    context.abandonIfStopped();
    // The paper has one β for all constraints, so the weights only scale them to unit norm.
    lagrangian.balance(u, 1, 0);
    if (start != null) {
      u = Factors.copyOf(Points.factors(problem, start));
      Proxes.ball(Math.sqrt(bound)).project(u.values());
      lagrangian.setMultipliers(start.y());
    }
  }

  private static double traceBound(ProblemData problem) {
    FixedDiagonal fixed = FixedDiagonal.find(problem);
    // A bound that is only implied must stay slack, or it would take over the constraints'
    // multipliers.
    double implied = (fixed.traces().isPresent() ? 1 : 2) * fixed.traceBound();
    double bound =
        Math.min(
            Math.min(implied, problem.hints().traceBound()), problem.traceBound().orElse(implied));
    if (Double.isInfinite(bound)) {
      throw new IllegalArgumentException(
          "hallar needs a trace bound, and the rows imply none: give one (--trace-bound), or use lowrank");
    }
    return bound;
  }

  @Override
  public Outcome advance(double penalty, double accuracy) {
    lagrangian.setPenalty(penalty * objectiveScale);
    long deadline = context.passes() + MAX_PASSES;
    BooleanSupplier spent = () -> context.passes() >= deadline || context.mustStop();
    while (true) {
      if (!context.mustStop()) {
        findStationaryPoint(accuracy, spent);
      }
      double[] gradient = new double[u.values().length];
      double value = lagrangian.evaluate(u, gradient);
      double allowed = accuracy * gapScale();
      lagrangian.updateMultipliers(u);
      Optional<Direction> lowest = lowestDirection(STATIONARITY * allowed / bound);
      if (lowest.isEmpty()) {
        return new Outcome(Double.POSITIVE_INFINITY, false);
      }
      double theta = Math.max(0, -lowest.get().value()); // (29)
      double gap =
          context.vectors().dot(gradient, 0, u.values(), 0, gradient.length)
              + bound * theta; // (31)
      if (gap <= allowed || spent.getAsBoolean()) {
        return new Outcome(Math.max(0, gap) / gapScale(), gap <= allowed);
      }
      lagrangian.revertMultipliers(u);
      frankWolfeStep(theta > 0 ? List.of(lowest.get()) : List.of(), value, gap);
    }
  }

  @Override
  public PointData point() {
    return Points.of(problem, u, lagrangian.multipliers());
  }

  /** Stands for 1 + |P| + |D|. */
  private double gapScale() {
    return gapUnit + 2 * Math.abs(lagrangian.objective());
  }

  /** Step 1, with a tolerance ρ̄ that is relative to the objective at its start. */
  private void findStationaryPoint(double accuracy, BooleanSupplier spent) {
    Factors shape = u;
    double radius = Math.sqrt(bound);
    var aipp =
        new Aipp(
            (x, gradient) -> {
              u = shape.in(x);
              context.checkpoints().offer();
              return lagrangian.evaluate(u, gradient);
            },
            Proxes.ball(radius),
            spent);
    lagrangian.evaluate(u, new double[u.values().length]);
    if (context.mustStop()) {
      return;
    }
    double tolerance = STATIONARITY * accuracy * gapScale() / radius;
    u = shape.in(aipp.minimise(u.values(), FIRST_STEP / objectiveScale, tolerance).point());
  }

  /**
   * The smallest eigenpair over all blocks, or over those reached before a limit; empty if the
   * slack is not finite.
   */
  private Optional<Direction> lowestDirection(double tolerance) {
    EigenRequest request =
        EigenRequest.smallest(1, tolerance)
            .withRelativeTolerance(0.1)
            .withMaxProducts(MAX_PRODUCTS);
    List<Direction> directions = new ArrayList<>();
    for (int k = 0; k < problem.blockCount() && (k == 0 || !context.mustStop()); k++) {
      if (problem.blocks().get(k).isDiagonal()) {
        directions.add(Direction.ofDiagonal(k, lagrangian.slack(k), 1));
        continue;
      }
      for (Eigenpair pair : lanczos.smallest(lagrangian.slack(k), request)) {
        directions.add(new Direction(k, pair.value(), pair.vector()));
      }
    }
    return directions.stream().min(Comparator.comparingDouble(Direction::value));
  }

  /**
   * Steps (33) and (34), towards τ·vvᵀ or, without a direction, towards zero. With equality
   * constraints the Lagrangian is quadratic on that segment, so its slope and its far end give the
   * minimum exactly.
   */
  private void frankWolfeStep(List<Direction> vertex, double value, double gap) {
    Factors far = mix(vertex, 1);
    double slope = -gap / 2;
    double curvature = lagrangian.evaluate(far, new double[far.values().length]) - value - slope;
    double alpha = curvature > 0 ? Math.min(1, -slope / (2 * curvature)) : 1;
    u = mix(vertex, alpha);
  }

  private Factors mix(List<Direction> vertex, double alpha) {
    Factors kept = Factors.copyOf(u.panels());
    kept.scale(Math.sqrt(1 - alpha));
    if (alpha == 1) {
      int[] ranks = new int[problem.blockCount()];
      Arrays.setAll(
          ranks,
          k ->
              problem.blocks().get(k).isDiagonal() || vertex.isEmpty() || vertex.get(0).block() != k
                  ? 1
                  : 0);
      kept = Factors.zeros(u.panels().stream().mapToInt(Panel::rows).toArray(), ranks);
    }
    return Direction.addAll(problem, kept, vertex, direction -> alpha * bound);
  }
}
