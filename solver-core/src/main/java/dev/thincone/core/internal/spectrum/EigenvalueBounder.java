package dev.thincone.core.internal.spectrum;

/** Encloses the smallest eigenvalue of a symmetric operator. */
@FunctionalInterface
public interface EigenvalueBounder {
  /** An upper bound on the probability that an enclosure's lower end is wrong. */
  double FAILURE_PROBABILITY = 1e-6;

  /** Decides when an enclosure is tight enough. */
  @FunctionalInterface
  interface Goal {
    /**
     * Whether to stop with this enclosure, which cost this many products. A bounder may also ask
     * about enclosures that it has not reached, to learn what would do.
     */
    boolean isMet(Interval enclosure, int products);
  }

  /**
   * Tightens an enclosure until the goal is met or rounding allows no more. Wherever it stops, the
   * upper end is a Rayleigh quotient, and the lower end fails only with {@link
   * #FAILURE_PROBABILITY}. Both are NaN if the operator returns a value that is not finite.
   */
  Interval smallest(SymmetricOperator operator, Goal goal);

  /** Whether the cost of an enclosure grows with the operator's norm, so that scaling pays. */
  default boolean isIterative() {
    return false;
  }
}
