package dev.thincone.core;

import java.util.Locale;

/** The algorithm that solves a problem. Later releases may add methods. */
public enum Method {
  /** Chosen from structure, cost and memory; when one method stalls, another takes over. */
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
  HALLAR,
  /**
   * The proximal augmented Lagrangian method on the dual, with semismooth Newton-CG steps after a
   * start by {@link #ADMM}. It holds each semidefinite block in full.
   */
  SSN,
  /** The same with an approximate Jacobian, which needs only a few eigenvectors of each block. */
  ASNCG,
  /** The alternating direction method of multipliers on the dual, with an adaptive penalty. */
  ADMM,
  /**
   * A primal-dual interior-point method: the most accurate, and the surest to prove a problem
   * infeasible, at the cost of factoring a matrix with a row for each constraint.
   */
  IPM,
  /**
   * Monteiro, Ortiz and Svaiter's block decomposition DSA-BD, a first-order method like {@link
   * #ADMM}.
   */
  DSABD,
  /**
   * Lan, Lu and Monteiro's primal-dual least squares: it factors nothing, and is for rough answers.
   */
  PDLS;

  /** The name on the command line and in JSON. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
