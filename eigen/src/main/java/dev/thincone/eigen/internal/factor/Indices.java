package dev.thincone.eigen.internal.factor;

import java.util.Arrays;

/** Arrays of indices. */
final class Indices {
  /** No index: the end of a list, or the parent of a root. */
  static final int NONE = -1;

  private Indices() {}

  static int[] none(int length) {
    int[] indices = new int[length];
    Arrays.fill(indices, NONE);
    return indices;
  }

  static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int k = 0; k < permutation.length; k++) {
      inverse[permutation[k]] = k;
    }
    return inverse;
  }
}
