package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.lowrank.internal.sparse.MatrixFamily;
import java.util.Arrays;

/** The rows of U that one narrow constraint involves, and its gradient AU on them. */
final class Support {
  private final int[] places;
  private final int[] indices = new int[2 * Coupling.MAX_TERMS];
  private double[] gradient = {};
  private int count;

  /** Takes two places in the support. */
  @FunctionalInterface
  interface PairVisitor {
    void visit(int a, int b);
  }

  Support(int order) {
    places = new int[order];
  }

  /** Becomes the support of the member at this place in a family. */
  void of(MatrixFamily family, int member) {
    count = 0;
    family.forTerms(
        member,
        (k, i, j, a) -> {
          include(i);
          include(j);
        });
  }

  private void include(int index) {
    if (places[index] >= count || indices[places[index]] != index) {
      places[index] = count;
      indices[count++] = index;
    }
  }

  /** The same, and returns AU, with a row for each place. It is valid until the next call. */
  double[] gradient(MatrixFamily family, int member, Panel u) {
    of(family, member);
    int r = u.columns();
    gradient = gradient.length < count * r ? new double[indices.length * r] : gradient;
    Arrays.fill(gradient, 0, count * r, 0);
    VectorKernels kernels = VectorKernels.scalar();
    family.forTerms(
        member,
        (k, i, j, a) -> {
          kernels.axpy(a, u.values(), u.at(j), gradient, places[i] * r, r);
          if (i != j) {
            kernels.axpy(a, u.values(), u.at(i), gradient, places[j] * r, r);
          }
        });
    return gradient;
  }

  /** The row of U at a place. */
  int index(int place) {
    return indices[place];
  }

  /** Visits the places (a, b) with index(a) ≥ index(b). */
  void forPairs(PairVisitor visitor) {
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        if (indices[a] >= indices[b]) {
          visitor.visit(a, b);
        }
      }
    }
  }
}
