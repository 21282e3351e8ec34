package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.internal.matrix.Panel;

/**
 * The iterate of a regularised completion, in padded panels.
 *
 * @param active W = [L; R], for the completion LRᵀ
 * @param spare columns that are no part of the completion. They follow the residual's leading
 *     singular vectors, which are the directions that W may lack.
 */
record RidgeFactors(Panel active, Panel spare) {
  int rank() {
    return active.columns();
  }

  /** The number of active and spare columns. */
  int width() {
    return active.columns() + spare.columns();
  }
}
