package dev.thincone.core;

/** The set that one diagonal block of X lies in. Later releases may add cones. */
public enum Cone {
  /** Real symmetric positive semidefinite matrices. */
  SEMIDEFINITE,
  /** Diagonal matrices with nonnegative entries: the variables of a linear program. */
  NONNEGATIVE
}
