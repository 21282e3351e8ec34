package dev.thincone.core.internal.driver;

import dev.thincone.core.internal.problem.PointData;
import java.util.Optional;

/** The inner solver of an {@link AugmentedLagrangian}. It owns the iterate and the multipliers. */
public interface InnerSolver {
  /**
   * What an inner solve achieved. Errors are relative to 1 + |P| + |D|, like the gap.
   *
   * @param dualError the error due to the slack's negative eigenvalues, or NaN if not estimated
   * @param converged whether the accuracy asked for was reached
   */
  record Outcome(double dualError, boolean converged) {}

  /** Minimises the augmented Lagrangian to about this accuracy, then updates the multipliers. */
  Outcome advance(double penalty, double accuracy);

  /** Tells that the last point looked optimal, but the judge found its slack too negative. */
  default void rejected() {}

  /** A ray that may prove the problem infeasible, if the last iteration suggests one. */
  default Optional<PointData> ray() {
    return Optional.empty();
  }

  /** A copy of the current point; also at a checkpoint that is offered within an inner solve. */
  PointData point();

  /** Adds what a checkpoint should keep beside the point. */
  default void save(MethodState state) {}

  /** Goes on from such a state, as far as it has what {@link #save} adds. */
  default void restore(MethodState state) {}
}
