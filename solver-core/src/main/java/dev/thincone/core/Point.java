package dev.thincone.core;

import dev.thincone.core.internal.problem.PointData;
import java.util.List;

/** An immutable primal-dual pair (X, y). Not for implementation outside Thincone. */
public interface Point {
  /**
   * Copies a point, for a warm start or to be measured.
   *
   * @param blocks one matrix for each block, as {@link #blocks} describes
   * @param multipliers one value for each row
   */
  static Point of(List<DenseMatrix> blocks, double[] multipliers) {
    return new PointData(List.copyOf(blocks), multipliers.clone());
  }

  /**
   * The blocks of X, in order: for a semidefinite block the n × r factor U with X = UUᵀ, for a
   * {@link Cone#HERMITIAN} one its 2n × r real and imaginary parts, and for any other block its n
   * values as one column.
   */
  List<DenseMatrix> blocks();

  /** A copy of y, signed as {@link Sense} describes. */
  double[] multipliers();

  /** One entry of y, without the copy. */
  double multiplier(int row);

  /** The length of y. */
  int multiplierCount();
}
