package dev.thincone.core.internal.structure;

import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;

/** Two restatements in turn: the second is one of the first's problem. */
record Composition(Restatement first, Restatement second) implements Restatement {
  @Override
  public ProblemData problem() {
    return second.problem();
  }

  @Override
  public boolean keepsObjective() {
    return first.keepsObjective() && second.keepsObjective();
  }

  @Override
  public boolean swapsSides() {
    return first.swapsSides() != second.swapsSides();
  }

  @Override
  public boolean isCostlyToLift() {
    return first.isCostlyToLift() || second.isCostlyToLift();
  }

  @Override
  public PointData lift(PointData point) {
    return first.lift(second.lift(point));
  }

  @Override
  public PointData liftRay(PointData ray) {
    return first.liftRay(second.liftRay(ray));
  }

  @Override
  public PointData restrict(PointData point) {
    return second.restrict(first.restrict(point));
  }
}
