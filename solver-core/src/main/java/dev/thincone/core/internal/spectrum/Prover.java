package dev.thincone.core.internal.spectrum;

import java.util.Optional;
import java.util.function.DoublePredicate;

/** Proves lower bounds on the smallest eigenvalue of a matrix. */
@FunctionalInterface
public interface Prover {
  /**
   * A test of whether no eigenvalue is below a given number. True is a proof for the matrix as
   * summed in floating point. It may say false when the number is within rounding of the smallest
   * eigenvalue. There is no test if the matrix is too large.
   */
  Optional<DoublePredicate> testFor(SparsePlusLowRank matrix);
}
