package dev.thincone;

import dev.thincone.core.Solution;
import dev.thincone.core.Status;

/** One solve of a {@link RegularizationPath}, without its factors. Immutable. */
public final class PathStep {
  private final double regularization;
  private final Status status;
  private final int rank;
  private final double objective;
  private final double gap;
  private final double trainingRmse;
  private final double heldOutRmse;
  private final long passes;
  private final double seconds;

  PathStep(CompletedMatrix matrix) {
    Solution solution = matrix.solution();
    regularization = matrix.regularization();
    status = solution.status();
    rank = solution.rank();
    objective = solution.measures().primalObjective();
    gap = solution.measures().gap();
    trainingRmse = matrix.trainingRmse();
    heldOutRmse = matrix.holdoutError().map(HoldoutError::rmse).orElse(Double.NaN);
    passes = solution.passes();
    seconds = solution.seconds();
  }

  /** The weight λ. */
  public double regularization() {
    return regularization;
  }

  /** How the solve ended. In a search, optimal means within the search's looser tolerance. */
  public Status status() {
    return status;
  }

  /** The rank of the completion. */
  public int rank() {
    return rank;
  }

  /** The nuclear norm, plus the squared error over 2λ. */
  public double objective() {
    return objective;
  }

  /** The certified relative gap. */
  public double gap() {
    return gap;
  }

  /** The root mean square error on the entries that were fitted. */
  public double trainingRmse() {
    return trainingRmse;
  }

  /**
   * The same on entries that were not: a search's validation entries, or else those of {@link
   * CompletionOptions#withHoldout}. NaN if there are none.
   */
  public double heldOutRmse() {
    return heldOutRmse;
  }

  /** The passes over the data. */
  public long passes() {
    return passes;
  }

  /** The time that the solve took. */
  public double seconds() {
    return seconds;
  }
}
