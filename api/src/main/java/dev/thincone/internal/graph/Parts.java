package dev.thincone.internal.graph;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.DenseMatrixAccess;
import dev.thincone.core.internal.problem.PointData;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** What the reductions share: how pieces of a graph are gathered into parts, and their factors. */
final class Parts {
  /**
   * Even the largest piece must be smaller than the graph by this share. A smaller gain does not
   * repay judging both that piece and the whole.
   */
  private static final double LEAST_GAIN = 0.2;

  /** All pieces with fewer vertices than this go into one part. */
  private static final int SMALL = 64;

  private Parts() {}

  /** Whether it pays to be left with these pieces of a graph of this order. */
  static boolean isWorthwhile(List<int[]> pieces, int order) {
    for (int[] vertices : pieces) {
      if (vertices.length > (1 - LEAST_GAIN) * order) {
        return false;
      }
    }
    return true;
  }

  /**
   * Gathers pieces whose sizes agree to a factor of four, smallest first. They need about the same
   * rank and number of sweeps, and thousands of small solves would cost more to start than to run.
   */
  static <T> List<List<T>> gather(List<T> pieces, ToIntFunction<T> size) {
    var classes = new TreeMap<Integer, List<T>>();
    for (T piece : pieces) {
      int bits = Integer.SIZE - Integer.numberOfLeadingZeros(size.applyAsInt(piece) / SMALL);
      classes.computeIfAbsent((bits + 1) / 2, unused -> new ArrayList<>()).add(piece);
    }
    return List.copyOf(classes.values());
  }

  /** A factor of zeros that is as wide as the widest of these points. */
  static Panel zeros(int rows, @Nullable PointData[] points) {
    int columns = 1;
    for (PointData point : points) {
      columns = Math.max(columns, point == null ? 0 : point.blocks().get(0).columns());
    }
    return Panel.of(new double[Math.multiplyExact(rows, columns)], rows, columns);
  }

  /** A point's factor, which must not be changed. */
  static Panel factor(PointData point) {
    DenseMatrix u = point.blocks().get(0);
    return Panel.of(DenseMatrixAccess.access().values(u), u.rows(), u.columns());
  }

  /** The point that takes over a factor without padding. */
  static PointData point(Panel u, double[] y) {
    return new PointData(
        List.of(DenseMatrixAccess.access().matrix(u.rows(), u.columns(), u.values())), y);
  }

  /** A copy of some rows; the k-th of them is multiplied by the scale of k. */
  static Panel rows(Panel u, int[] rows, IntToDoubleFunction scale) {
    Panel copy = Panel.of(new double[rows.length * u.columns()], rows.length, u.columns());
    for (int k = 0; k < rows.length; k++) {
      VectorKernels.scalar()
          .axpy(
              scale.applyAsDouble(k),
              u.values(),
              u.at(rows[k]),
              copy.values(),
              copy.at(k),
              u.columns());
    }
    return copy;
  }
}
