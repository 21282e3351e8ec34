package dev.thincone.core.internal.problem;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Point;
import java.util.List;

/** A point that owns, and lends out, its multipliers. */
public record PointData(List<DenseMatrix> blocks, double[] y) implements Point {
  /** The storage behind a point. */
  public static PointData of(Point point) {
    return (PointData) point;
  }

  /** X = 0 and y = 0. */
  public static PointData origin(ProblemData problem) {
    return new PointData(
        problem.blocks().stream()
            .map(block -> DenseMatrix.of(block.order(), 1, new double[block.order()]))
            .toList(),
        new double[problem.rowCount()]);
  }

  @Override
  public double[] multipliers() {
    return y.clone();
  }

  @Override
  public double multiplier(int row) {
    return y[row];
  }

  @Override
  public int multiplierCount() {
    return y.length;
  }
}
