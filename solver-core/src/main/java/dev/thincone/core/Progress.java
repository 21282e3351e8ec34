package dev.thincone.core;

/**
 * A method's own estimates after one outer iteration; only {@link Solution#measures} is certified.
 * An estimate that the method does not have is NaN. Not for implementation outside Thincone.
 */
public interface Progress {
  /** The outer iteration, from 1. */
  int iteration();

  /** Seconds since the solve began. */
  double seconds();

  /** Passes over the data so far, eigenvalue products included. */
  long passes();

  /** The largest rank of a block. */
  int rank();

  /** ⟨C, X⟩. */
  double primalObjective();

  /** The dual objective of y, whether or not its slack is in the cone. */
  double dualObjective();

  /** The share of its Newton step that the interior-point method took; 1 for the other methods. */
  double stepLength();

  /** Estimate of {@link Measures#primalResidual}. */
  double primalResidual();

  /** Estimate of the relative error that the dual slack's negative eigenvalues cause. */
  double dualResidual();

  /** Estimate of the relative gap between ⟨C, X⟩ and bᵀy. */
  double gap();

  /**
   * The larger of {@link Measures#gap} and {@link Measures#dualResidual} at the last point that was
   * measured with its eigenvalues. That is done once the estimates are within the tolerance; until
   * then this is NaN.
   */
  default double certifiedGap() {
    return Double.NaN;
  }

  /** What keeps the solve from ending, in a few words for a person; empty if nothing does. */
  default String waitingFor() {
    return "";
  }
}
