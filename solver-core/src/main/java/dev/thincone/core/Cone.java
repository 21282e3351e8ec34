package dev.thincone.core;

/** The set that one diagonal block of X lies in. Later releases may add cones. */
public enum Cone {
  /** Real symmetric positive semidefinite matrices. */
  SEMIDEFINITE,
  /** Diagonal matrices with nonnegative entries: the variables of a linear program. */
  NONNEGATIVE,
  /**
   * Complex Hermitian positive semidefinite matrices, X = UUᴴ. A complex vector of order n is held
   * as 2n numbers, each real part followed by its imaginary part; so is each column of U.
   */
  HERMITIAN
}
