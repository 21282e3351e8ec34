package dev.thincone.core.internal.restate;

import dev.thincone.core.internal.problem.Rows;

/** The limits of a restated problem's constraints, while constants move to their side. */
final class RowLimits {
  private final double[] lower;
  private final double[] upper;

  /** The sum of the constants that have moved, and that of their sizes. */
  private final double[] moved;

  private final double[] sizes;
  private final double cancellation;

  /**
   * Equalities with a right-hand side of zero.
   *
   * @param cancellation the fraction of its terms below which a sum is taken for zero
   */
  RowLimits(int count, double cancellation) {
    this.cancellation = cancellation;
    lower = new double[count];
    upper = new double[count];
    moved = new double[count];
    sizes = new double[count];
  }

  /** Sets a row's limits, of which one may be infinite. */
  void set(int row, double least, double most) {
    lower[row] = least;
    upper[row] = most;
  }

  /** Moves a constant term of a row to its limits. */
  void subtract(int row, double constant) {
    moved[row] += constant;
    sizes[row] += Math.abs(constant);
  }

  Rows build() {
    var rows = new Rows.Builder();
    for (int row = 0; row < lower.length; row++) {
      rows.addRange(shifted(row, lower[row]), shifted(row, upper[row]));
    }
    return rows.build();
  }

  private double shifted(int row, double limit) {
    double shifted = limit - moved[row];
    return Math.abs(shifted) <= cancellation * sizes[row] ? 0 : shifted;
  }
}
