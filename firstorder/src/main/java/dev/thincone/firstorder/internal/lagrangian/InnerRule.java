package dev.thincone.firstorder.internal.lagrangian;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The rule by which a subproblem is solved. One instance serves one solve, and may keep estimates
 * between subproblems.
 */
@FunctionalInterface
public interface InnerRule {
  /** The most inner steps for one subproblem; its last point is then accepted as it is. */
  int MAX_STEPS = 200_000;

  /**
   * A subproblem's solution.
   *
   * @param residual a vector in ∇ψ(x) + ∂h(x)
   * @param multipliers those that go with x, if they are not the ones that ψ gives
   */
  record Answer(double[] x, double[] residual, double @Nullable [] multipliers) {
    public Answer(double[] x, double[] residual) {
      this(x, residual, null);
    }
  }

  /**
   * Solves the subproblem of an outer iteration, counted from 0; empty if ψ proves not convex
   * enough.
   */
  Optional<Answer> solve(ProximalLagrangian psi, int iteration);
}
