package dev.thincone.internal.plan;

import dev.thincone.core.Method;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Recorder;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.ray.RaySearch;
import java.util.Optional;

/**
 * Runs the interior-point method, unseen by the listener and the checkpoint, on the few constraints
 * and variables that a low-rank method suspects of holding a ray.
 */
record SubsystemSolver(SolveContext context) implements RaySearch.SmallSolver {
  /**
   * A path that ends in a ray takes some ten iterations. One that takes this many has no margin.
   */
  private static final int ITERATIONS = 40;

  @Override
  public Optional<PointData> certificateOf(ProblemData small) {
    Settings outer = context.settings();
    Settings settings =
        outer
            .withMethod(Method.IPM)
            .withIterationLimit(Math.min(outer.iterationLimit(), context.iterations() + ITERATIONS))
            .withListener(progress -> {});
    Solution solution =
        new Solvers(small, context.nested(settings, Recorder.NONE)).solveUnreduced(null);
    return solution.status() == Status.PRIMAL_INFEASIBLE
            || solution.status() == Status.DUAL_INFEASIBLE
        ? Optional.of(PointData.of(solution.point()))
        : Optional.empty();
  }
}
