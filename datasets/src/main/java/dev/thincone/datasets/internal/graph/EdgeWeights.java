package dev.thincone.datasets.internal.graph;

/** What becomes of the edge weights in a file. */
public enum EdgeWeights {
  /** They are kept, so an edge that is listed twice must have the same weight both times. */
  KEPT,

  /** Every edge gets the weight 1. */
  IGNORED
}
