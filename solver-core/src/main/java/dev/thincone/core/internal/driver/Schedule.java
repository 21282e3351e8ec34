package dev.thincone.core.internal.driver;

/** The rule that sets each inner solve's penalty and accuracy. */
public interface Schedule {
  /** The penalty for the next inner solve, in the inner solver's own unit. */
  double penalty();

  /** The accuracy for the next inner solve. */
  double accuracy();

  /** Learns from an outer iteration that did not end the solve. */
  void update(Estimate estimate, InnerSolver.Outcome outcome);

  /** Adds what a checkpoint should keep of the schedule. */
  void save(MethodState state);

  /** Goes on from such a state, as far as it has what {@link #save} adds. */
  void restore(MethodState state);
}
