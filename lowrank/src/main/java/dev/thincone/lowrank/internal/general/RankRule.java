package dev.thincone.lowrank.internal.general;

import dev.thincone.core.internal.kernel.RowKernels;

/** When a column counts as used, and how wide a factor becomes when it is too narrow. */
final class RankRule {
  /** A solve counts as early while its relative inner accuracy is at least this. */
  private static final double EARLY_ACCURACY = 1e-3;

  /**
   * A column is spare if its fraction of the block's trace is below this multiple of the inner
   * accuracy.
   */
  private static final double SPARE = 0.5;

  /**
   * A column is dropped if its squared length is below this fraction of the limit for spare
   * columns.
   */
  private static final double NEGLIGIBLE = 2e-3;

  /** Above this relative dual error the rank doubles; below, it grows by half. */
  private static final double DOUBLING_ERROR = 3e-3;

  /** The most eigenvectors asked of Lanczos; beyond this, random spare columns are cheaper. */
  private static final int MAX_DIRECTIONS = 10;

  private RankRule() {}

  /** The share of a block's trace below which a column is spare. */
  static double spareShare(double accuracy) {
    return SPARE * Math.min(accuracy, EARLY_ACCURACY);
  }

  /** The share of a block's trace below which a column is dropped. */
  static double negligibleShare(double accuracy) {
    return NEGLIGIBLE * spareShare(accuracy);
  }

  /**
   * The least rank. It is 2 early in a solve: at rank 1, a row of U can change sign only by passing
   * through zero.
   */
  static int fewestColumns(double accuracy) {
    return accuracy >= EARLY_ACCURACY ? 2 : 1;
  }

  /** The most eigenvectors to ask for at this rank. */
  static int directionsWanted(int rank) {
    return Math.min(MAX_DIRECTIONS, Math.max(2, rank / 2));
  }

  /**
   * The next rank of a block whose columns are all in use. It grows by a share, so that few rounds
   * reach any rank, and fills its padding, which costs nothing.
   */
  static int widened(int rank, int order, double dualError) {
    int added = Math.max(2, dualError > DOUBLING_ERROR ? rank : rank / 2);
    return Math.min(order, RowKernels.strideFor(rank + added));
  }
}
