package dev.thincone.firstorder;

import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.firstorder.internal.Algorithms;
import dev.thincone.firstorder.internal.GradientCheck;
import dev.thincone.firstorder.internal.NonlinearProblemData;
import dev.thincone.firstorder.internal.Oracle;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Minimise f(x) + h(x) subject to g(x) ∈ S. Here f is smooth, and need not be convex; h and S are
 * convex, and so must each constraint's feasible set be. Instances are immutable, and {@code with}
 * methods return a copy.
 */
public final class NonlinearProblem {
  private final NonlinearProblemData statement;
  private final boolean absolute;

  private NonlinearProblem(NonlinearProblemData statement, boolean absolute) {
    this.absolute = absolute;
    this.statement = statement;
  }

  /**
   * Minimises f from a start, which is copied.
   *
   * @throws IllegalArgumentException if the start is empty or not finite
   */
  public static NonlinearProblem of(SmoothFunction f, double[] start) {
    Checks.that(start.length > 0, "the start's length must be positive", 0);
    Arrays.stream(start).forEach(entry -> Checks.finite("an entry of the start", entry));
    return new NonlinearProblem(
        new NonlinearProblemData(
            f, Proxes.everywhere(), List.of(), start.clone(), Double.NaN, Double.NaN),
        false);
  }

  /** Sets h: a penalty, or a set that x must lie in. */
  public NonlinearProblem withProx(Prox h) {
    NonlinearProblemData s = statement;
    return new NonlinearProblem(
        new NonlinearProblemData(
            s.f(), h, s.constraints(), s.start(), s.curvature(), s.lowerBound()),
        absolute);
  }

  /** Adds the constraints g(x) ∈ S. Their multipliers follow those of earlier ones. */
  public NonlinearProblem withConstraints(ConstraintMap g, ConvexSet set) {
    NonlinearProblemData s = statement;
    List<NonlinearProblemData.Constraints> all =
        Stream.concat(
                s.constraints().stream(), Stream.of(new NonlinearProblemData.Constraints(g, set)))
            .toList();
    return new NonlinearProblem(
        new NonlinearProblemData(s.f(), s.h(), all, s.start(), s.curvature(), s.lowerBound()),
        absolute);
  }

  /**
   * Declares a lower bound on the eigenvalues of f's Hessian, which some algorithms need: positive
   * if f is strongly convex, zero if it is convex, and otherwise negative.
   */
  public NonlinearProblem withCurvature(double least) {
    NonlinearProblemData s = statement;
    return new NonlinearProblem(
        new NonlinearProblemData(
            s.f(),
            s.h(),
            s.constraints(),
            s.start(),
            Checks.finite("a curvature", least),
            s.lowerBound()),
        absolute);
  }

  /** Declares a lower bound on the optimum, from which the level-set algorithms start. */
  public NonlinearProblem withLowerBound(double bound) {
    NonlinearProblemData s = statement;
    return new NonlinearProblem(
        new NonlinearProblemData(
            s.f(),
            s.h(),
            s.constraints(),
            s.start(),
            s.curvature(),
            Checks.finite("a bound", bound)),
        absolute);
  }

  /**
   * Makes the tolerance, and the residuals that are reported, absolute: not relative to the start.
   */
  public NonlinearProblem withAbsoluteTolerance() {
    return new NonlinearProblem(statement, true);
  }

  /**
   * Solves by {@link Algorithm#AUTO}. Only the settings' tolerance, limits, listener and seed are
   * used.
   */
  public NonlinearSolution solve(Settings settings) {
    return solve(Algorithm.AUTO, settings);
  }

  /**
   * Solves by an algorithm.
   *
   * @throws IllegalArgumentException if it needs something that the problem does not give
   */
  public NonlinearSolution solve(Algorithm algorithm, Settings settings) {
    try (var context = new SolveContext(settings)) {
      return Algorithms.solve(algorithm, Oracle.of(statement, context, absolute));
    }
  }

  /**
   * Checks the gradients of f and g by central differences along random directions at the start.
   *
   * @return the worst relative error; about 1e-6 or less if they are right
   */
  public double gradientError(long seed) {
    return GradientCheck.error(statement, new SplittableRandom(seed));
  }
}
