package dev.thincone.firstorder.internal;

import dev.thincone.firstorder.Algorithm;
import dev.thincone.firstorder.ConvexSet;
import dev.thincone.firstorder.NonlinearSolution;
import dev.thincone.firstorder.internal.accelerated.AdaptiveAcceleration;
import dev.thincone.firstorder.internal.lagrangian.Hiapem;
import dev.thincone.firstorder.internal.lagrangian.Presets;
import dev.thincone.firstorder.internal.levelset.AscendingLevels;
import dev.thincone.firstorder.internal.levelset.RestartingLevels;

/** Checks what an algorithm needs, and runs it. */
public final class Algorithms {
  private Algorithms() {}

  /**
   * Solves the oracle's problem.
   *
   * @throws IllegalArgumentException if the algorithm needs something that it does not give
   */
  public static NonlinearSolution solve(Algorithm algorithm, Oracle oracle) {
    requireData(algorithm, oracle.problem());
    return switch (algorithm) {
      case AUTO -> Presets.auto(oracle).solve(oracle);
      case AS_PAL -> Presets.asPal(oracle).solve(oracle);
      case AIDAL -> Presets.aidal(oracle).solve(oracle);
      case IPAAL -> Presets.ipaal(oracle).solve(oracle);
      case NL_IAPIAL -> Presets.nlIapial(oracle).solve(oracle);
      case HIAPEM -> new Hiapem(oracle).solve();
      case IALM -> Presets.ialm(oracle, 1e-3, 1).solve(oracle);
      case IAL -> Presets.ial(oracle).solve(oracle);
      case REGULARISED_IAL -> Presets.regularisedIal(oracle).solve(oracle);
      case PROXIMAL_AL -> Presets.proximalAl(oracle).solve(oracle);
      case CUTTING_PLANE -> Presets.cuttingPlane(oracle).solve(oracle);
      case ADAPTIVE_ACCELERATION -> new AdaptiveAcceleration(oracle).solve();
      case ISAP -> new AscendingLevels(oracle).run();
      case RESTARTING_LEVEL_SET -> new RestartingLevels(oracle).run();
    };
  }

  private static void requireData(Algorithm algorithm, NonlinearProblemData problem) {
    double curvature = problem.curvature();
    String lacking =
        switch (algorithm) {
          case AUTO, AS_PAL, AIDAL -> "";
          case IPAAL, NL_IAPIAL, HIAPEM -> Double.isNaN(curvature) ? "withCurvature" : "";
          case IALM, IAL, REGULARISED_IAL, PROXIMAL_AL ->
              curvature >= 0 ? "" : "withCurvature of zero or more";
          case CUTTING_PLANE ->
              curvature > 0 && problem.hasOnlyInequalities()
                  ? ""
                  : "a positive withCurvature, and only nonPositive constraints";
          case ADAPTIVE_ACCELERATION ->
              curvature >= 0 && problem.size() == 0
                  ? ""
                  : "withCurvature of zero or more, and no constraints";
          case ISAP, RESTARTING_LEVEL_SET ->
              suitsLevels(problem)
                  ? ""
                  : "withLowerBound, a set for h, and only nonPositive constraints";
        };
    if (!lacking.isEmpty()) {
      throw new IllegalArgumentException(algorithm + " needs " + lacking);
    }
  }

  private static boolean suitsLevels(NonlinearProblemData problem) {
    return !Double.isNaN(problem.lowerBound())
        && problem.h() instanceof ConvexSet
        && problem.hasOnlyInequalities();
  }
}
