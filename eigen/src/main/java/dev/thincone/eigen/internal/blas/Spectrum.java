package dev.thincone.eigen.internal.blas;

/**
 * A full eigendecomposition.
 *
 * @param values the eigenvalues, in increasing order
 * @param vectors orthonormal eigenvectors, one after another
 */
public record Spectrum(double[] values, double[] vectors) {
  /** Entry i of eigenvector k. */
  public double component(int k, int i) {
    return vectors[k * values.length + i];
  }
}
