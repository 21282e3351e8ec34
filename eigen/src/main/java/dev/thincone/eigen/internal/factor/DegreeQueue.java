package dev.thincone.eigen.internal.factor;

import static dev.thincone.eigen.internal.factor.Indices.NONE;

/** Vertices by degree, in doubly linked buckets; among equals the latest comes first. */
final class DegreeQueue {
  private final int[] heads;
  private final int[] next;
  private final int[] previous;
  private final int[] degrees;
  private int lowest;

  DegreeQueue(int order) {
    heads = Indices.none(order + 1);
    next = new int[order];
    previous = new int[order];
    degrees = new int[order];
  }

  /** The degree with which the vertex was last added. */
  int degree(int v) {
    return degrees[v];
  }

  void add(int v, int degree) {
    degrees[v] = degree;
    previous[v] = NONE;
    next[v] = heads[degree];
    if (next[v] != NONE) {
      previous[next[v]] = v;
    }
    heads[degree] = v;
    lowest = Math.min(lowest, degree);
  }

  void remove(int v) {
    if (previous[v] == NONE) {
      heads[degrees[v]] = next[v];
    } else {
      next[previous[v]] = next[v];
    }
    if (next[v] != NONE) {
      previous[next[v]] = previous[v];
    }
  }

  /** Removes and returns a vertex of least degree; there must be one. */
  int poll() {
    while (heads[lowest] == NONE) {
      lowest++;
    }
    int v = heads[lowest];
    remove(v);
    return v;
  }
}
