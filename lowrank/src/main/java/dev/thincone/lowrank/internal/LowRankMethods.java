package dev.thincone.lowrank.internal;

import dev.thincone.core.Method;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.model.Hints;
import dev.thincone.core.internal.model.PointData;
import dev.thincone.core.internal.model.ProblemData;
import dev.thincone.core.internal.outer.OuterLoop;
import dev.thincone.eigen.internal.DenseAlgebra;
import dev.thincone.eigen.internal.LanczosBounder;
import org.jspecify.annotations.Nullable;

/** Assembles each low-rank method from its inner solver, its schedule and the shared outer loop. */
public final class LowRankMethods {
  private LowRankMethods() {}

  /** Solves by {@link Method#LOWRANK}, from a checked point or from scratch. */
  public static Solution lowRank(
      ProblemData problem, @Nullable PointData start, DenseAlgebra algebra, SolveContext context) {
    Judge judge = judge(problem, context);
    var inner = new LowRankSolver(problem, start, judge.unit(), algebra, context);
    var schedule = new BalancingSchedule(context.settings().tolerance());
    return new OuterLoop(Method.LOWRANK, inner, schedule, judge, problem.hints(), context)
        .run(start);
  }

  /**
   * Solves by {@link Method#HALLAR}, from a checked point or from scratch.
   *
   * @throws IllegalArgumentException if nothing bounds the trace
   */
  public static Solution hallar(
      ProblemData problem, @Nullable PointData start, DenseAlgebra algebra, SolveContext context) {
    Judge judge = judge(problem, context);
    var inner = new HallarSolver(problem, start, judge.unit(), algebra, context);
    var schedule = new LancelotSchedule(context.settings().tolerance());
    // Its rank never falls, and so says nothing of the data.
    return new OuterLoop(Method.HALLAR, inner, schedule, judge, Hints.NONE, context).run(start);
  }

  /** The judge of a problem's points, with eigenvalues bounded by Lanczos. */
  public static Judge judge(ProblemData problem, SolveContext context) {
    return new Judge(problem, new LanczosBounder(context), context);
  }
}
