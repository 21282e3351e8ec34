package dev.thincone.core.internal.driver;

/** The rule that sets each inner solve's penalty and accuracy. */
public interface Schedule {
  /** The penalty for the next inner solve, in the inner solver's own unit. */
  double penalty();

  /** The accuracy for the next inner solve. */
  double accuracy();

  /** Learns from an outer iteration that did not end the solve. */
  void update(Estimate estimate, InnerSolver.Outcome outcome);

  /** What a checkpoint should keep, beside the point. */
  default double[] state() {
    return new double[0];
  }

  /** Goes on from such a state, if it is one of this kind of schedule. */
  default void resume(double[] state) {}
}
