package dev.thincone.eigen.internal.lanczos;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.eigen.internal.blas.Spectrum;
import java.util.Arrays;
import java.util.List;

/** Threaded operations on vectors of one length. */
final class VectorSpace {
  /** Entries of a vector that stay in the first-level cache while a basis streams past. */
  private static final int TILE = 1024;

  private final int n;
  private final SolveContext context;

  VectorSpace(int n, SolveContext context) {
    this.n = n;
    this.context = context;
  }

  double norm(double[] x) {
    VectorKernels kernels = context.vectors();
    return Math.sqrt(
        context.workers().sum(n, n, (from, to) -> kernels.dot(x, from, x, from, to - from)));
  }

  void scale(double factor, double[] x) {
    context
        .workers()
        .forRange(
            n,
            n,
            (from, to) -> {
              for (int i = from; i < to; i++) {
                x[i] *= factor;
              }
            });
  }

  /** Sets y += a·x, and returns yᵀz. */
  double addThenDot(double a, double[] x, double[] y, double[] z) {
    VectorKernels kernels = context.vectors();
    return context
        .workers()
        .sum(
            n,
            2L * n,
            (from, to) -> {
              kernels.axpy(a, x, from, y, from, to - from);
              return kernels.dot(y, from, z, from, to - from);
            });
  }

  /** One step of classical Gram-Schmidt; returns the components that it took out of x. */
  double[] removeComponents(List<double[]> basis, double[] x) {
    VectorKernels kernels = context.vectors();
    long work = (long) n * basis.size();
    double[] components =
        context
            .workers()
            .sums(
                n,
                work,
                basis.size(),
                (from, to, sums) -> {
                  for (int at = from; at < to; at += TILE) {
                    for (int k = 0; k < sums.length; k++) {
                      sums[k] += kernels.dot(basis.get(k), at, x, at, Math.min(TILE, to - at));
                    }
                  }
                });
    context
        .workers()
        .forRange(
            n,
            work,
            (from, to) -> {
              for (int at = from; at < to; at += TILE) {
                for (int k = 0; k < components.length; k++) {
                  kernels.axpy(-components[k], basis.get(k), at, x, at, Math.min(TILE, to - at));
                }
              }
            });
    return components;
  }

  /** Overwrites the first {@code count} vectors of a basis with its lowest Ritz vectors. */
  void rotate(List<double[]> basis, Spectrum ritz, int count) {
    VectorKernels kernels = context.vectors();
    int size = ritz.values().length;
    context
        .workers()
        .forRange(
            n,
            (long) n * size * count,
            (from, to) -> {
              double[][] rotated = new double[count][Math.min(TILE, to - from)];
              for (int at = from; at < to; at += TILE) {
                int length = Math.min(TILE, to - at);
                for (int k = 0; k < count; k++) {
                  Arrays.fill(rotated[k], 0);
                  for (int j = 0; j < size; j++) {
                    kernels.axpy(ritz.component(k, j), basis.get(j), at, rotated[k], 0, length);
                  }
                }
                for (int k = 0; k < count; k++) {
                  System.arraycopy(rotated[k], 0, basis.get(k), at, length);
                }
              }
            });
  }
}
