package dev.thincone.datasets.internal.format.sdpt3;

import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.mat.MatMatrix;
import dev.thincone.datasets.internal.mat.MatValue;
import java.util.Arrays;

/**
 * SDPNAL+'s bounds L ≤ X ≤ U on one cell, entry by entry. Each of L and U is empty, one number for
 * all entries, or in the shape of C. They make a box of a cell without a cone, and rows otherwise.
 */
final class SdpnalBounds {
  private final Sdpt3Cell cell;
  private final MatValue source;
  private final double[] lower;
  private final double[] upper;

  SdpnalBounds(Sdpt3Cell cell, MatValue lower, MatValue upper) throws InputException {
    this.cell = cell;
    source = lower.isEmpty() ? upper : lower;
    this.lower = limits(lower, Double.NEGATIVE_INFINITY);
    this.upper = limits(upper, Double.POSITIVE_INFINITY);
  }

  /** Whether any bound says more than the cell's kind does. */
  boolean restricts() {
    return Arrays.stream(lower).anyMatch(limit -> limit > floor())
        || Arrays.stream(upper).anyMatch(limit -> limit < Double.POSITIVE_INFINITY);
  }

  /** Adds rows for lower ≤ a ≤ upper: none without limits, and two if the limits cross. */
  static int[] addRows(ProblemBuilder problem, double lower, double upper, MatValue source)
      throws InputException {
    if (lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
      throw source.error("no number lies in [" + lower + ", " + upper + "]");
    }
    if (lower > upper) {
      return new int[] {
        problem.addRow(Relation.AT_LEAST, lower), problem.addRow(Relation.AT_MOST, upper)
      };
    }
    return Double.isFinite(lower) || Double.isFinite(upper)
        ? new int[] {problem.addRange(lower, upper)}
        : new int[0];
  }

  void addTo(ProblemBuilder problem) throws InputException {
    if (!restricts()) {
      return;
    }
    if (cell.length() > Limits.WITHOUT_DATA) {
      throw source.error("at most " + Limits.WITHOUT_DATA + " entries of a cell can be bounded");
    }
    for (int k = 0; k < cell.blockCount(); k++) {
      for (int i = 0; i < cell.order(k); i++) {
        for (int j = i; j < (cell.isMatrix() ? cell.order(k) : i + 1); j++) {
          bound(problem, k, i, j);
        }
      }
    }
  }

  private void bound(ProblemBuilder problem, int k, int i, int j) throws InputException {
    int row = cell.firstIndex(k) + i;
    int column = cell.firstIndex(k) + j;
    double from = Math.max(floor(), Math.max(at(lower, row, column), at(lower, column, row)));
    double to = Math.min(at(upper, row, column), at(upper, column, row));
    int block = cell.firstBlock() + k;
    switch (cell.kind()) {
      case SEMIDEFINITE, SECOND_ORDER -> {
        boolean implied = cell.isMatrix() && i == j && from <= 0 && to > 0;
        for (int added : addRows(problem, implied ? Double.NEGATIVE_INFINITY : from, to, source)) {
          problem.addEntry(added, block, i, j, i == j ? 1 : 0.5);
        }
      }
      case NONNEGATIVE, FREE, SYMMETRIC -> {
        int index = cell.isMatrix() ? Sdpt3Cell.folded(i, j) : i;
        if (from < to || (from == to && Double.isFinite(from))) {
          problem.setBounds(block, index, from, to);
          return;
        }
        for (int added : addRows(problem, from, to, source)) {
          problem.addCoefficient(added, block, index, 1);
        }
      }
    }
  }

  private double floor() {
    return cell.kind() == Sdpt3Cell.Kind.NONNEGATIVE ? 0 : Double.NEGATIVE_INFINITY;
  }

  private double at(double[] limits, int row, int column) {
    return limits[limits.length == 1 ? 0 : cell.isMatrix() ? column * cell.order() + row : row];
  }

  private double[] limits(MatValue value, double none) throws InputException {
    MatMatrix matrix = value.limits();
    long entries = cell.isMatrix() ? (long) cell.order() * cell.order() : cell.order();
    if (matrix.length() > 1 && matrix.length() != entries) {
      throw value.error("is " + matrix.shape() + ", but blk describes " + cell.shape());
    }
    if (matrix.length() - matrix.values().length > 2L * Limits.WITHOUT_DATA) {
      throw value.error("at most " + Limits.WITHOUT_DATA + " entries of a cell can be bounded");
    }
    return matrix.length() == 0 ? new double[] {none} : matrix.dense();
  }
}
