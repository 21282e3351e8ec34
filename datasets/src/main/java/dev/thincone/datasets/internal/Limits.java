package dev.thincone.datasets.internal;

/** The largest sizes that a file may claim. */
final class Limits {
  /** Of a block's order or a graph's vertices: a factor of rank 8 still fits one Java array. */
  static final int ORDER = 250_000_000;

  /** Of rows, edges or entries: both directions of each still fit one Java array. */
  static final int COUNT = 1_000_000_000;

  /**
   * Of rows and bounds that a file declares beyond the number of values it holds. They cost memory
   * on a header's word alone; this many allow a sparse matrix inequality of order 6,000.
   */
  static final int WITHOUT_DATA = 20_000_000;

  private Limits() {}
}
