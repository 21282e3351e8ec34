package dev.thincone.firstorder;

/**
 * The methods for a {@link NonlinearProblem}. All find their Lipschitz constants by backtracking.
 * Those that say what f must be need {@link NonlinearProblem#withCurvature}. Later releases may add
 * algorithms.
 */
public enum Algorithm {
  /** {@link #AS_PAL} with its first step and penalty estimated from the problem. Needs nothing. */
  AUTO,
  /** Sujanani and Monteiro's adaptive proximal augmented Lagrangian method. */
  AS_PAL,
  /** Kong and Monteiro's dampened method, with an adaptive step, χ = 1/6 and θ = 1/2. */
  AIDAL,
  /** Melo, Monteiro and Wang's θ-IPAAL with θ = 0.1, for a weakly convex f. */
  IPAAL,
  /** Kong, Melo and Monteiro's method for nonlinear conic constraints, for a weakly convex f. */
  NL_IAPIAL,
  /** Li and Xu's hybrid of {@link #IALM} and a penalty method, for a weakly convex f. */
  HIAPEM,
  /** Li and Xu's inexact augmented Lagrangian method, for a convex f. */
  IALM,
  /** Lu and Zhou's first I-AL method, for a convex f and an h with {@link Prox#minimumWith}. */
  IAL,
  /** Lu and Zhou's regularised I-AL method, for a convex f. */
  REGULARISED_IAL,
  /** Lu and Mei's proximal method, for a convex f whose gradient is only locally Lipschitz. */
  PROXIMAL_AL,
  /** Xu's cutting-plane method, for a strongly convex f and a few constraints g(x) ≤ 0. */
  CUTTING_PLANE,
  /** Monteiro, Ortiz and Svaiter's adaptive acceleration, for a convex f and no constraints. */
  ADAPTIVE_ACCELERATION,
  /**
   * Beck, Ben-Tal and Tetruashvili's level-set method, for a convex f, a set h and constraints g(x)
   * ≤ 0. Needs {@link NonlinearProblem#withLowerBound}.
   */
  ISAP,
  /**
   * Lin, Ma, Nadarajah and Soheili's restarting level-set method. It needs the same and a strictly
   * feasible start, and takes subgradients in place of gradients.
   */
  RESTARTING_LEVEL_SET
}
