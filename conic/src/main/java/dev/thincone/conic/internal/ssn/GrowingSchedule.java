package dev.thincone.conic.internal.ssn;

import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.driver.InnerSolver;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.Schedule;
import java.util.function.IntSupplier;

/**
 * The penalty of the Newton methods rises while subproblems are easy, and falls when they are not.
 */
public final class GrowingSchedule implements Schedule {
  /** A subproblem solved in at most this many Newton steps multiplies σ by TRIVIAL_FACTOR. */
  private static final int TRIVIAL_STEPS = 3;

  /** A subproblem solved in at most this many Newton steps multiplies σ by EASY_FACTOR. */
  private static final int EASY_STEPS = 10;

  private static final double TRIVIAL_FACTOR = 10;
  private static final double EASY_FACTOR = 3;
  private static final double FAILED_DIVISOR = 2;
  private static final double MAX_PENALTY = 1e8;
  private static final double MIN_PENALTY = 1e-2;

  /** The gradient norm that ends the first subproblems, as a fraction of the tolerance. */
  private static final double FIRST_ACCURACY = 0.1;

  private final double tolerance;
  private final IntSupplier lastSteps;
  private double penalty = 1;
  private double accuracy;

  public GrowingSchedule(double tolerance, IntSupplier lastSteps) {
    this.lastSteps = lastSteps;
    this.tolerance = tolerance;
    accuracy = FIRST_ACCURACY * tolerance;
  }

  @Override
  public double penalty() {
    return penalty;
  }

  @Override
  public double accuracy() {
    return accuracy;
  }

  @Override
  public void save(MethodState state) {
    state.put("newtonPenalty", penalty).put("newtonAccuracy", accuracy);
  }

  @Override
  public void restore(MethodState state) {
    penalty = state.positive("newtonPenalty", penalty);
    accuracy = state.positive("newtonAccuracy", accuracy);
  }

  @Override
  public void update(Estimate estimate, InnerSolver.Outcome outcome) {
    int steps = lastSteps.getAsInt();
    if (steps == 0) {
      // No subproblem has ended.
      return;
    }
    if (outcome.converged() && steps <= EASY_STEPS) {
      penalty =
          Math.min(MAX_PENALTY, (steps <= TRIVIAL_STEPS ? TRIVIAL_FACTOR : EASY_FACTOR) * penalty);
    } else if (!outcome.converged() && estimate.primalError() > estimate.dualResidual()) {
      penalty = Math.max(MIN_PENALTY, penalty / FAILED_DIVISOR);
    }
    if (outcome.converged() && estimate.dualResidual() <= tolerance) {
      accuracy /= 2;
    }
  }
}
