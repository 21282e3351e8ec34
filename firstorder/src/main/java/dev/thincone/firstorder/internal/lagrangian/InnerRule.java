package dev.thincone.firstorder.internal.lagrangian;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rule by which a subproblem is solved. One instance serves one solve, and may learn in it. */
@FunctionalInterface
public interface InnerRule {
  /** A subproblem is given up after this many steps, and its point taken as it is. */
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
   * Solves the subproblem of an outer iteration, counted from 0; none if it is not convex enough.
   */
  Optional<Answer> solve(ProximalLagrangian psi, int iteration);
}
