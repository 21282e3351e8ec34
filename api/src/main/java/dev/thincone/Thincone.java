package dev.thincone;

import dev.thincone.core.CertifiedBound;
import dev.thincone.core.Measures;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.internal.plan.Solvers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves and measures conic programs. Calls share no state, so they may run concurrently.
 *
 * <pre>{@code
 * Problem problem = ProblemFiles.read(Path.of("problem.dat-s"));
 * Solution solution = Thincone.solve(problem, Settings.defaults());
 * }</pre>
 *
 * <p>Bad arguments throw; whatever happens numerically is told by {@link Solution#status}.
 */
public final class Thincone {
  private Thincone() {}

  /**
   * Solves from scratch.
   *
   * @throws IllegalArgumentException if the method or back end asked for cannot serve
   */
  public static Solution solve(Problem problem, Settings settings) {
    return run(ProblemData.of(problem), settings, null);
  }

  /**
   * Solves from a given point, such as the solution of a nearby problem.
   *
   * @throws IllegalArgumentException also if the point's shape does not fit the problem
   */
  public static Solution solve(Problem problem, Settings settings, Point start) {
    ProblemData data = ProblemData.of(problem);
    return run(data, settings, data.checked(start));
  }

  /**
   * Measures any point as a solve's own would be. Eigenvalues are resolved well enough to decide
   * whether the point is within the settings' tolerance.
   *
   * @throws IllegalArgumentException if the point's shape does not fit the problem
   */
  public static Measures measure(Problem problem, Point point, Settings settings) {
    ProblemData data = ProblemData.of(problem);
    try (var context = new SolveContext(settings)) {
      Judge judge = new Solvers(data, context).judge();
      return judge.measure(judge.evaluate(data.checked(point)));
    }
  }

  /**
   * Proves a bound on the optimum from any point's y, in spite of rounding. It factors the slack if
   * that fits in memory, which can cost more than the solve did, and says if it could not.
   *
   * @throws IllegalArgumentException if the point's shape does not fit the problem
   */
  public static CertifiedBound certify(Problem problem, Point point, Settings settings) {
    ProblemData data = ProblemData.of(problem);
    try (var context = new SolveContext(settings)) {
      return new Solvers(data, context).certify(data.checked(point));
    }
  }

  /**
   * Checks a point as a certificate: its y for {@link Status#PRIMAL_INFEASIBLE}, and then its X for
   * {@link Status#DUAL_INFEASIBLE}. A problem with callbacks or noise has none.
   *
   * @return that status and the certificate's measures, if it holds; the method means nothing
   * @throws IllegalArgumentException if the point's shape does not fit the problem
   */
  public static Optional<Solution> checkCertificate(
      Problem problem, Point point, Settings settings) {
    ProblemData data = ProblemData.of(problem);
    try (var context = new SolveContext(settings)) {
      return new Solvers(data, context).judge().proveInfeasible(data.checked(point), StageName.IPM);
    }
  }

  private static Solution run(ProblemData problem, Settings settings, @Nullable PointData start) {
    try (var context = new SolveContext(settings)) {
      return new Solvers(problem, context).solve(start);
    }
  }
}
