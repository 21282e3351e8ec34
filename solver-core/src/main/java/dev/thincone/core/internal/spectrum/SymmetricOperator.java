package dev.thincone.core.internal.spectrum;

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
}
