package dev.thincone.lowrank.internal.general;

import dev.thincone.core.internal.kernel.RowKernels;

/** When a column counts as used, and how wide a factor becomes when it is too narrow. */
final class RankRule {
  /** An inner accuracy looser than this belongs to the opening of a solve. */
  private static final double OPENING = 1e-3;

  /** A column with less than this multiple of the accuracy, as its share of the trace, is spare. */
  private static final double SPARE = 0.5;

  /** A spare column that has shrunk to this share of that limit is dropped. */
  private static final double NEGLIGIBLE = 2e-3;

  /** Beyond this dual error the rank is far too low, and doubles; else it grows by half. */
  private static final double FAR_TOO_LOW = 3e-3;

  /** More eigenvectors than this cost Lanczos more than spare columns cost the minimiser. */
  private static final int MAX_DIRECTIONS = 10;

  private RankRule() {}

  /** The share of a block's trace below which a column is spare. */
  static double spareShare(double accuracy) {
    return SPARE * Math.min(accuracy, OPENING);
  }

  /** The share of a block's trace below which a column is dropped. */
  static double negligibleShare(double accuracy) {
    return NEGLIGIBLE * spareShare(accuracy);
  }

  /** The opening keeps two columns: with one, a row can change its sign only by way of zero. */
  static int fewestColumns(double accuracy) {
    return accuracy >= OPENING ? 2 : 1;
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
    int added = Math.max(2, dualError > FAR_TOO_LOW ? rank : rank / 2);
    return Math.min(order, RowKernels.strideFor(rank + added));
  }
}
