package dev.thincone.lowrank.internal.special.completion;

/** Says how many spare columns a regularised completion carries beside its active ones. */
final class SpareRule {
  /**
   * The fewest spare columns. A pass over the data costs about the same at any width up to two
   * cache lines.
   */
  static final int FEWEST = 16;

  /**
   * A missing direction is found at a rate set by the gap between λ and the first singular value
   * that no spare column follows. Singular values crowd as the rank grows, so the spare columns are
   * this share of it.
   */
  private static final double SHARE_OF_RANK = 0.25;

  private SpareRule() {}

  /**
   * The number to carry after a step that had {@code width} columns to choose from, and made {@code
   * rank} of them active. If it took them all, many more may be lacking, and the width doubles.
   */
  static int count(int rank, int width) {
    return PanelAlgebra.stride(
        Math.max(FEWEST, rank >= width ? rank : (int) (SHARE_OF_RANK * rank)));
  }
}
