package dev.thincone.lowrank.internal;

import dev.thincone.core.Method;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.OuterLoop;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.Hints;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.CutShape;
import dev.thincone.core.internal.structure.FixedDiagonal;
import dev.thincone.core.internal.structure.ThetaShape;
import dev.thincone.eigen.internal.blas.DenseAlgebra;
import dev.thincone.lowrank.internal.general.BalancingSchedule;
import dev.thincone.lowrank.internal.hallar.HallarSolver;
import dev.thincone.lowrank.internal.hallar.LancelotSchedule;
import dev.thincone.lowrank.internal.special.completion.RidgeRelay;
import dev.thincone.lowrank.internal.special.maxcut.MixingMethod;
import dev.thincone.lowrank.internal.special.theta.ThetaRelay;
import dev.thincone.lowrank.internal.special.theta.ThetaSolver;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Assembles each low-rank method from its inner solver, its schedule and the shared outer loop. */
public final class LowRankMethods {
  private LowRankMethods() {}

  /** The loop of {@link Method#LOWRANK}, from a checked point or from scratch. */
  public static OuterLoop lowRank(
      ProblemData problem,
      @Nullable PointData start,
      Judge judge,
      DenseAlgebra algebra,
      SolveContext context) {
    FixedDiagonal fixed = FixedDiagonal.find(problem);
    Optional<CutShape> cut = CutShape.find(problem, fixed);
    if (cut.isPresent()) {
      var sweeps = MixingMethod.from(problem, cut.get(), start, judge.unit(), algebra, context);
      return new OuterLoop(Method.LOWRANK, sweeps, sweeps, judge, problem.hints(), context);
    }
    Optional<ThetaShape> theta = ThetaShape.find(problem, fixed);
    if (theta.isPresent() && ThetaSolver.suits(problem)) {
      var relay = new ThetaRelay(problem, theta.get(), start, judge.unit(), algebra, context);
      return new OuterLoop(Method.LOWRANK, relay, relay, judge, problem.hints(), context);
    }
    Optional<RidgeRelay> ridge = RidgeRelay.of(problem, start, judge.unit(), algebra, context);
    if (ridge.isPresent()) {
      var relay = ridge.get();
      return new OuterLoop(Method.LOWRANK, relay, relay, judge, problem.hints(), context);
    }
    var relay = new RecoveryRelay(problem, start, judge.unit(), algebra, context);
    var schedule = new BalancingSchedule(context.settings().tolerance());
    return new OuterLoop(Method.LOWRANK, relay, schedule, judge, problem.hints(), context);
  }

  /**
   * The loop of {@link Method#HALLAR}, from a checked point or from scratch.
   *
   * @throws IllegalArgumentException if nothing bounds the trace
   */
  public static OuterLoop hallar(
      ProblemData problem,
      @Nullable PointData start,
      Judge judge,
      DenseAlgebra algebra,
      SolveContext context) {
    var inner = new HallarSolver(problem, start, judge.unit(), algebra, context);
    var schedule = new LancelotSchedule(context.settings().tolerance());
    // Its rank never falls, and so says nothing of the data.
    return new OuterLoop(Method.HALLAR, inner, schedule, judge, Hints.NONE, context);
  }
}
