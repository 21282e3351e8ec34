package dev.thincone.internal.rounding;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.DenseMatrixAccess;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Projections of a factor's rows, from which roundings start. */
final class Hyperplanes {
  private final double[] u;
  private final int rows;
  private final int rank;

  Hyperplanes(DenseMatrix factor) {
    u = DenseMatrixAccess.access().values(factor);
    rows = factor.rows();
    rank = factor.columns();
  }

  /** The rows' components along a random normal vector. */
  double[] random(RandomGenerator random) {
    double[] normal = new double[rank];
    Arrays.setAll(normal, c -> random.nextGaussian());
    double[] components = new double[rows];
    Arrays.setAll(components, i -> VectorKernels.scalar().dot(u, i * rank, normal, 0, rank));
    return components;
  }

  /** The rows' squared lengths. */
  double[] diagonal() {
    double[] diagonal = new double[rows];
    RowKernels.scalar().rowDots(Panel.of(u, rows, rank), u, 0, rows, diagonal);
    return diagonal;
  }
}
