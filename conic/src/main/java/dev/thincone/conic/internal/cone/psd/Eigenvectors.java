package dev.thincone.conic.internal.cone.psd;

/** Which eigenvectors a semidefinite projection computes. */
public enum Eigenvectors {
  /** All, for the exact Jacobian. */
  ALL,
  /** Those of the rarer sign and their nearest neighbours, for the approximate Jacobian. */
  NEAR,
  /** Those of the rarer sign, for the projection alone. */
  FEW
}
