package dev.thincone.core.internal.spectrum;

import java.util.Optional;

/** A real symmetric matrix, known by its products. */
public interface SymmetricOperator {
  /** The number of rows. */
  int order();

  /** Sets {@code out} = A x. The two arrays differ and have {@link #order} entries. */
  void apply(double[] x, double[] out);

  /** Whether this is the real form of a Hermitian matrix, so that x and ix are one direction. */
  default boolean isComplex() {
    return false;
  }

  /** The terms of the matrix, if it is known by more than its products. */
  default Optional<SparsePlusLowRank> explicit() {
    return Optional.empty();
  }

  /** All entries, in a new array. */
  default double[] toDense() {
    int n = order();
    double[] dense = new double[Math.multiplyExact(n, n)];
    double[] unit = new double[n];
    double[] column = new double[n];
    for (int j = 0; j < n; j++) {
      unit[j] = 1;
      apply(unit, column);
      System.arraycopy(column, 0, dense, j * n, n);
      unit[j] = 0;
    }
    return dense;
  }
}
