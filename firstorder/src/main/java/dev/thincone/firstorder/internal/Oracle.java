package dev.thincone.firstorder.internal;

import dev.thincone.core.Progress;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.firstorder.ConvexSet;
import dev.thincone.firstorder.NonlinearSolution;
import dev.thincone.firstorder.NonlinearSolution.Outcome;
import dev.thincone.firstorder.internal.prox.Penalties;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A problem during one solve: it holds the tolerances, counts evaluations, and computes the
 * residuals of points.
 */
public final class Oracle {
  /** The step, relative to x, by which the proximal map probes ∂h. */
  private static final double PROBE = 1e-6;

  private static final int POWER_STEPS = 12;

  private final NonlinearProblemData problem;
  private final SolveContext context;
  private final double[] start;
  private final double firstSlope;
  private final double gradientUnit;
  private final double constraintUnit;
  private final double stationary;
  private final double feasible;

  /** A point and its multipliers, with their absolute residuals. */
  public record Measured(
      double[] x,
      double[] p,
      double objective,
      double stationarity,
      double feasibility,
      double complementarity) {}

  private Oracle(
      NonlinearProblemData problem,
      SolveContext context,
      double stationary,
      double feasible,
      boolean relative) {
    this.problem = problem;
    this.context = context;
    start = problem.start().clone();
    if (problem.h() instanceof ConvexSet || problem.h() instanceof Penalties.Split) {
      problem.h().apply(start, 0);
    }
    double[] gradient = new double[start.length];
    Checks.finite("the objective at the start", problem.f().evaluate(start, gradient));
    firstSlope = Checks.finite("the gradient at the start", 1 + Norms.of(gradient));
    double[] g = problem.values(start);
    double violation =
        Checks.finite("the constraints at the start", 1 + Vectors.distance(g, problem.nearest(g)));
    gradientUnit = relative ? firstSlope : 1;
    constraintUnit = relative ? violation : 1;
    this.stationary = stationary * gradientUnit;
    this.feasible = feasible * constraintUnit;
  }

  /** With the settings' tolerance, which is absolute or else relative to the start. */
  public static Oracle of(NonlinearProblemData problem, SolveContext context, boolean absolute) {
    double tolerance = context.settings().tolerance();
    return new Oracle(problem, context, tolerance, tolerance, !absolute);
  }

  /** The oracle of a subproblem, whose tolerances are {@code share} times this one's. */
  public Oracle within(NonlinearProblemData part, double share) {
    return new Oracle(part, context, share * stationary, share * feasible, false);
  }

  public NonlinearProblemData problem() {
    return problem;
  }

  public SolveContext context() {
    return context;
  }

  /** The start, moved into the domain of h. */
  public double[] start() {
    return start;
  }

  /** The absolute tolerance of stationarity. */
  public double stationary() {
    return stationary;
  }

  /** The absolute tolerance of the constraints. */
  public double feasible() {
    return feasible;
  }

  /** Evaluates f and its gradient, and counts the evaluation. */
  public double objective(double[] x, double[] gradient) {
    context.countPass(x.length);
    return problem.f().evaluate(x, gradient);
  }

  /** An estimate, from below, of the Lipschitz constant of ∇f at the start; 1 if f looks linear. */
  public double lipschitz() {
    double[] base = new double[start.length];
    objective(start, base);
    return largestGain(
        d -> {
          double[] gradient = new double[d.length];
          objective(Vectors.sum(1, start, 1, d), gradient);
          return Vectors.sum(1, gradient, -1, base);
        });
  }

  /** An estimate, from below, of the squared norm of g's Jacobian at the start. */
  public double squaredJacobianNorm() {
    double[] base = problem.values(start);
    return largestGain(
        d -> {
          double[] out = new double[d.length];
          problem.addGradients(
              start, Vectors.sum(1, problem.values(Vectors.sum(1, start, 1, d)), -1, base), out);
          return out;
        });
  }

  private double largestGain(UnaryOperator<double[]> change) {
    double length = Math.sqrt(PROBE) * (1 + Norms.of(start));
    double[] d = context.gaussian(start.length);
    for (int k = 0; k < POWER_STEPS && Norms.of(d) > 0; k++) {
      d = change.apply(Vectors.scaled(length / Norms.of(d), d));
    }
    return Norms.of(d) > 0 ? Norms.of(d) / length : 1;
  }

  /**
   * Computes the residuals of x and p from the problem's functions, trusting nothing from the
   * method.
   */
  public Measured measure(double[] x, double[] p) {
    double[] gradient = new double[x.length];
    double value = objective(x, gradient) + problem.h().value(x);
    problem.addGradients(x, p, gradient);
    double step = PROBE * (1 + Norms.of(x)) / Math.max(Norms.of(gradient), firstSlope);
    double[] moved = Vectors.sum(1, x, -step, gradient);
    problem.h().apply(moved, step);
    double[] g = problem.values(x);
    return new Measured(
        x,
        p,
        value,
        Vectors.distance(x, moved) / step,
        Vectors.distance(g, problem.nearest(g)),
        Vectors.distance(g, problem.nearest(Vectors.sum(1, g, 1, p))));
  }

  /** The largest ratio of a residual to its tolerance. */
  double error(Measured point) {
    return Math.max(
        point.stationarity / stationary,
        Math.max(point.feasibility, point.complementarity) / feasible);
  }

  /** Whether every residual is within its tolerance. */
  public boolean isStationary(Measured point) {
    return error(point) <= 1;
  }

  /** The progress report for a point, with its stationarity in place of the dual residual. */
  Progress progress(Measured point) {
    return new Estimate(
        context.countIteration(),
        context.seconds(),
        context.passes(),
        0,
        point.objective,
        Double.NaN,
        1,
        point.feasibility / constraintUnit,
        point.stationarity / gradientUnit,
        point.complementarity / constraintUnit);
  }

  /** The limit that has been met, if any. */
  public Optional<Outcome> limit() {
    return context.limitMet().map(status -> Outcome.valueOf(status.name()));
  }

  /**
   * Ends the solve, as {@code STATIONARY} if the point is stationary, and else with the given
   * outcome.
   */
  public NonlinearSolution conclude(Measured point, Outcome otherwise) {
    return new Result(
        isStationary(point) ? Outcome.STATIONARY : otherwise,
        point,
        point.objective,
        point.stationarity / gradientUnit,
        point.feasibility / constraintUnit,
        point.complementarity / constraintUnit,
        context.iterations(),
        context.steps(),
        context.passes());
  }

  private record Result(
      Outcome outcome,
      Measured at,
      double objective,
      double stationarity,
      double feasibility,
      double complementarity,
      int iterations,
      long steps,
      long gradients)
      implements NonlinearSolution {
    @Override
    public double[] point() {
      return at.x.clone();
    }

    @Override
    public double[] multipliers() {
      return at.p.clone();
    }
  }
}
