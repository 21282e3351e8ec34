package dev.thincone.internal.graph;

import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;

/** An orthogonal map that turns one direction into another: Householder's, or its negative. */
final class Reflection {
  private final double[] normal;
  private final double sign;

  /** Both vectors have the same number of entries. If either is zero, any orthogonal map serves. */
  Reflection(double[] from, double[] to) {
    double[] a = unit(from);
    double[] b = unit(to);
    // Of a − b and a + b, the longer is free of cancellation.
    sign = Vectors.dot(a, b) > 0 ? -1 : 1;
    normal = unit(Vectors.sum(1, a, -sign, b));
  }

  /** Sets a row of zeros in {@code target} to a multiple of the image of a row that is no wider. */
  void map(double scale, Panel source, int from, Panel target, int to) {
    VectorKernels vectors = VectorKernels.scalar();
    double[] values = source.values();
    double along = vectors.dot(values, source.at(from), normal, 0, source.columns());
    vectors.axpy(
        sign * scale, values, source.at(from), target.values(), target.at(to), source.columns());
    vectors.axpy(
        -2 * sign * scale * along, normal, 0, target.values(), target.at(to), normal.length);
  }

  private static double[] unit(double[] vector) {
    double norm = Norms.of(vector);
    return norm > 0 ? Vectors.scaled(1 / norm, vector) : vector;
  }
}
