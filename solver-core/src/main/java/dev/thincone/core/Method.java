package dev.thincone.core;

import java.util.Locale;

/** The algorithm that solves a problem. Later releases may add methods. */
public enum Method {
  /** Chosen from the problem. */
  AUTO,
  /**
   * Preconditioned conjugate gradients on the factor U of X = UUᵀ, at a rank that rises and falls.
   */
  LOWRANK,
  /**
   * HALLaR, as in Monteiro, Sujanani and Cifuentes, "A Low-Rank Augmented Lagrangian Method for
   * Large-Scale Semidefinite Programming Based on a Hybrid Convex-Nonconvex Approach". It needs a
   * trace bound, given or implied by the rows.
   */
  HALLAR;

  /** The name on the command line and in JSON. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
