package dev.thincone.lowrank.internal.lagrangian;

import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Panel;
import java.util.Arrays;

/**
 * A run of rows of U, few enough that the neighbours fetched for the products are still in cache
 * for the gradient, with the kernels and the scratch space of the thread that works on it.
 */
public record Tile(
    Panel u, int from, int to, double[] scratch, RowKernels kernels, VectorKernels vectors) {
  /** Adds these rows of MU to {@code out}, where M has this pattern and these values. */
  void accumulate(CsrPattern pattern, double[] values, double[] out) {
    int first = pattern.start()[from];
    if (first < pattern.start()[to]) {
      kernels.accumulate(u, pattern, from, to, values, first, out);
    }
  }

  /** Sets these rows of {@code out} to zero. */
  void clear(double[] out) {
    Arrays.fill(out, u.at(from), u.at(to), 0);
  }

  /** The inner product of these rows of U and of {@code other}. */
  double dot(double[] other) {
    return vectors.dot(u.values(), u.at(from), other, u.at(from), u.at(to) - u.at(from));
  }
}
