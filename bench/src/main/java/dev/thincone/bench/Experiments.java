package dev.thincone.bench;

import dev.thincone.QuadraticSdp;
import dev.thincone.core.Measures;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.firstorder.Algorithm;
import dev.thincone.firstorder.NonlinearProblem;
import dev.thincone.firstorder.NonlinearSolution;
import dev.thincone.internal.plan.Solvers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The papers' experiments. */
final class Experiments {
  private Experiments() {}

  static List<Experiment> all() {
    return Stream.of(convex(), nonconvex(), conic()).flatMap(List::stream).toList();
  }

  private static List<Experiment> convex() {
    return List.of(
        new Experiment(
            "ISAP",
            "least squares",
            1e-2,
            "levels",
            5.3,
            smooth(
                Algorithm.ISAP, Families::constrainedLeastSquares, NonlinearSolution::iterations)),
        new Experiment(
            "RESTARTING_LEVEL_SET", "polygon", 1e-2, "rounds", Double.NaN, Experiments::polygon),
        steps(
            Algorithm.CUTTING_PLANE,
            "one quadratic constraint, condition 100",
            1e-4,
            6822,
            draw -> draw.quadraticConstraints(1000, 1, 0.1, 10, 10).withAbsoluteTolerance()),
        steps(
            Algorithm.CUTTING_PLANE,
            "the same, condition 10",
            1e-4,
            6822,
            draw -> draw.quadraticConstraints(1000, 1, 0.5, 5, 10).withAbsoluteTolerance()),
        new Experiment(
            "IALM",
            "convex quadratic constraints",
            1e-3,
            "gradients",
            1400,
            smooth(
                Algorithm.IALM,
                draw -> draw.quadraticConstraints(1000, 10, 0, 10, 1).withAbsoluteTolerance(),
                NonlinearSolution::gradients)),
        steps(Algorithm.IAL, "linear, in a box", 1e-2, 5000, Families::boxedLinear),
        steps(Algorithm.REGULARISED_IAL, "linear, in a box", 1e-2, 13_000, Families::boxedLinear),
        steps(
            Algorithm.PROXIMAL_AL,
            "planted quadratic constraints",
            1e-2,
            4970,
            Families::plantedConstraints),
        steps(
            Algorithm.ADAPTIVE_ACCELERATION,
            "nonnegative least squares, normal entries",
            1e-6,
            171,
            draw -> draw.nonnegativeLeastSquares(SplittableRandom::nextGaussian)),
        steps(
            Algorithm.ADAPTIVE_ACCELERATION,
            "the same, uniform entries",
            1e-6,
            171,
            draw -> draw.nonnegativeLeastSquares(SplittableRandom::nextDouble)));
  }

  private static List<Experiment> nonconvex() {
    return List.of(
        new Experiment(
            "HIAPEM",
            "indefinite, in a box",
            1e-3,
            "gradients",
            110_128,
            smooth(Algorithm.HIAPEM, Families::weaklyConvex, NonlinearSolution::gradients)),
        steps(
            Algorithm.IPAAL,
            "indefinite, on the spectraplex",
            1e-4,
            1323,
            Families::onTheSpectraplex),
        steps(Algorithm.AS_PAL, "indefinite, in a box", 1e-5, 7247, Families::inABox),
        steps(Algorithm.AIDAL, "indefinite, on the simplex", 1e-3, 1196, Families::onTheSimplex),
        steps(
            Algorithm.NL_IAPIAL,
            "indefinite, quadratic constraints",
            1e-5,
            273,
            draw -> draw.quadraticConstraints(250, 10, -1, 1000, 1)));
  }

  private static List<Experiment> conic() {
    return List.of(
        new Experiment("pdls", "linear", 1e-2, "steps", 1396, Experiments::leastSquares),
        new Experiment(
            "dsabd",
            "binary quadratic",
            1e-6,
            "steps",
            Double.NaN,
            cone(Method.DSABD, ConicFamilies::binary, SolveContext::splittingSteps)),
        new Experiment(
            "ssn",
            "regularised transport",
            1e-6,
            "Newton steps",
            48,
            cone(Method.SSN, ConicFamilies::transport, SolveContext::steps)),
        quadratic("inexact APG", "Q(X) = (BX + XB)/2", 9, ConicFamilies::lyapunov),
        quadratic("SpinAPG", "doubly stochastic", 7610, ConicFamilies::doublyStochastic),
        quadratic(
            "sGS-ADMM", "binary, with squared cuts", 1203, ConicFamilies::binaryWithSquaredCuts),
        quadratic("sGS-ADMM", "correlation, in a ball", 26, ConicFamilies::correlationInABall));
  }

  private static Experiment steps(
      Algorithm algorithm,
      String name,
      double tolerance,
      double published,
      Function<Families, NonlinearProblem> family) {
    return new Experiment(
        algorithm.name(),
        name,
        tolerance,
        "steps",
        published,
        smooth(algorithm, family, NonlinearSolution::steps));
  }

  private static BiFunction<Long, Settings, Experiment.Tally> smooth(
      Algorithm algorithm,
      Function<Families, NonlinearProblem> family,
      ToLongFunction<NonlinearSolution> count) {
    return (seed, settings) -> {
      NonlinearSolution solution = family.apply(new Families(seed)).solve(algorithm, settings);
      boolean solved =
          solution.outcome() == NonlinearSolution.Outcome.STATIONARY
              || solution.outcome() == NonlinearSolution.Outcome.FEASIBLE;
      return new Experiment.Tally(solved, count.applyAsLong(solution));
    };
  }

  /**
   * The method has no test of its own, so this doubles its rounds until it has the known optimum.
   */
  private static Experiment.Tally polygon(long seed, Settings settings) {
    for (int rounds = 1; rounds < Short.MAX_VALUE; rounds *= 2) {
      NonlinearSolution solution =
          Families.polygon(1 + (int) (seed % 5))
              .solve(Algorithm.RESTARTING_LEVEL_SET, settings.withIterationLimit(rounds));
      if (Math.max(solution.objective() + 1, solution.feasibility()) <= settings.tolerance()) {
        return new Experiment.Tally(true, rounds);
      }
    }
    return new Experiment.Tally(false, Short.MAX_VALUE);
  }

  /** By the paper's test, which takes the dual violation in the 2-norm; the judge's is stricter. */
  private static Experiment.Tally leastSquares(long seed, Settings settings) {
    ProblemData problem = ProblemData.of(new ConicFamilies(seed).linear());
    for (int batches = 1; ; batches++) {
      try (var context =
          new SolveContext(settings.withMethod(Method.PDLS).withIterationLimit(batches))) {
        var solvers = new Solvers(problem, context);
        Solution solution = solvers.solve(null);
        double[] z = solvers.judge().slack(0, solution.point().multipliers());
        double[] c = solvers.judge().slack(0, new double[problem.rowCount()]);
        double dual =
            Norms.of(Arrays.stream(z).map(entry -> Math.min(entry, 0)).toArray()) / Norms.of(c);
        Measures measures = solution.measures();
        double error = Math.max(dual, Math.max(measures.primalResidual(), 2 * measures.gap()));
        if (error <= settings.tolerance() || solution.status() != Status.ITERATION_LIMIT) {
          return new Experiment.Tally(error <= settings.tolerance(), context.splittingSteps());
        }
      }
    }
  }

  private static BiFunction<Long, Settings, Experiment.Tally> cone(
      Method method, Function<ConicFamilies, Problem> family, ToLongFunction<SolveContext> count) {
    return (seed, settings) -> {
      ProblemData problem = ProblemData.of(family.apply(new ConicFamilies(seed)));
      try (var context = new SolveContext(settings.withMethod(method))) {
        Solution solution = new Solvers(problem, context).solve(null);
        return new Experiment.Tally(solution.status().isOptimal(), count.applyAsLong(context));
      }
    };
  }

  private static Experiment quadratic(
      String method, String name, double published, Function<ConicFamilies, QuadraticSdp> family) {
    return new Experiment(
        method,
        name,
        1e-6,
        "steps",
        published,
        (seed, settings) -> {
          QuadraticSdp.Answer answer = family.apply(new ConicFamilies(seed)).solve(settings);
          return new Experiment.Tally(answer.status().isOptimal(), answer.iterations());
        });
  }
}
