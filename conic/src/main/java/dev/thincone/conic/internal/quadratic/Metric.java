package dev.thincone.conic.internal.quadratic;

import dev.thincone.conic.internal.cone.psd.Packing;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The map H: X ↦ WXW on the packed matrix that ends a vector, and the identity on what comes
 * before. W is scaled to a mean eigenvalue of one.
 */
public final class Metric {
  private final Matrix w;
  private final Matrix inverseRoot;
  private final Blas blas;

  /**
   * Takes a symmetric matrix in full.
   *
   * @throws IllegalArgumentException unless it is positive definite
   */
  public Metric(double[][] shape, Blas blas) {
    this.blas = blas;
    int n = shape.length;
    double mean = IntStream.range(0, n).mapToDouble(i -> shape[i][i] / n).sum();
    Checks.that(mean > 0, "a metric's trace must be positive", mean * n);
    double[] entries = Arrays.stream(shape).flatMapToDouble(Arrays::stream).toArray();
    w = Matrix.in(Vectors.scaled(1 / mean, entries), n, n);
    Matrix vectors = Matrix.in(w.values().clone(), n, n);
    double[] values = blas.decompose(vectors);
    Checks.that(values[0] > 0, "a metric's eigenvalues must be positive", mean * values[0]);
    Arrays.setAll(vectors.values(), at -> vectors.values()[at] * Math.pow(values[at / n], -0.25));
    inverseRoot = Matrix.zeros(n, n);
    blas.addSquare(1, vectors, Blas.Op.PLAIN, 0, inverseRoot);
    Packing.mirror(inverseRoot);
  }

  /** Returns the inverse of H's square root, applied to x. */
  public double[] inverseRoot(double[] x) {
    return congruence(inverseRoot, x);
  }

  /** Returns Hx. */
  double[] times(double[] x) {
    return congruence(w, x);
  }

  /** Multiplies x by an estimate of the diagonal of H's inverse. */
  void divide(double[] x) {
    int n = w.rows();
    double[] e = inverseRoot.values();
    double[] diagonal = new double[n];
    Arrays.setAll(diagonal, i -> VectorKernels.scalar().dot(e, i * n, e, i * n, n));
    int at = x.length - Packing.length(n);
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        x[at++] *= diagonal[i] * diagonal[j];
      }
    }
  }

  private double[] congruence(Matrix by, double[] x) {
    int n = by.rows();
    int at = x.length - Packing.length(n);
    Matrix block = Matrix.zeros(n, n);
    Matrix half = Matrix.zeros(n, n);
    Packing.unpack(x, at, block);
    blas.multiplySymmetric(block, by, half);
    blas.multiplySymmetric(by, half, block);
    double[] out = x.clone();
    Packing.pack(block, out, at);
    return out;
  }
}
