package dev.thincone.eigen.internal.bound;

import dev.thincone.eigen.internal.factor.Elimination;

/**
 * What the steps of an enclosure cost, in multiply-adds of a sparse product, which take about a
 * nanosecond each.
 */
final class FactorCost {
  /** The factorisations that an enclosure is expected to take. */
  static final int FACTORISATIONS = 2;

  /** A multiply-add of a sparse product takes as long as this many in the panels of a factor. */
  static final double PANEL_SPEED = 4;

  /** Loading and compiling the analysis and the factorisation, once in a solve. */
  static final double WARM_UP = 1e8;

  /** The solves that an enclosure is expected to take. */
  private static final int SOLVES = 20;

  /** Sorting a matrix into columns and placing it in a factor, in Lanczos steps. */
  private static final int ASSEMBLY_STEPS = 30;

  /** Ordering a pattern and counting its fill, or giving up on an expander, in Lanczos steps. */
  private static final int ANALYSIS_STEPS = 400;

  /** What a factorisation spends on each entry of L beside its arithmetic. */
  private static final int PER_ENTRY = 20;

  private FactorCost() {}

  static double ofFactorisation(Elimination elimination) {
    return elimination.multiplyAdds() / PANEL_SPEED + PER_ENTRY * (double) elimination.nonzeros();
  }

  static double ofSolve(Elimination elimination) {
    return 2.0 * (double) elimination.nonzeros();
  }

  /** The analysis of a matrix on which a Lanczos step costs this much. */
  static double ofAnalysis(double step) {
    return (ASSEMBLY_STEPS + ANALYSIS_STEPS) * step;
  }

  /** A whole enclosure, once the analysis is at hand. */
  static double ofEnclosure(Elimination elimination, double step) {
    return ASSEMBLY_STEPS * step
        + FACTORISATIONS * ofFactorisation(elimination)
        + SOLVES * ofSolve(elimination);
  }
}
