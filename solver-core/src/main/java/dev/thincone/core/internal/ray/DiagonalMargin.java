package dev.thincone.core.internal.ray;

import dev.thincone.core.Cone;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.structure.Variables;
import java.util.BitSet;
import java.util.Optional;

/**
 * Trades most of a rough ray's gain for a positive diagonal in its slack, which covers the slack's
 * negative eigenvalues once the ray is long enough.
 *
 * <p>It uses the constraints Σ aᵢXᵢᵢ ≤ b with positive aᵢ and b, as which a fixed diagonal or trace
 * also counts. Each index pays an equal share, to the constraint that bounds it most tightly.
 */
final class DiagonalMargin {
  /** The fraction of the gain that is traded. The rest keeps the certificate clear of rounding. */
  private static final double TRADED = 0.9;

  private final ProblemData problem;

  /** Each such constraint's limit, which has the sign of its entries; 0 for any other. */
  private final double[] limits;

  /** The number of indices that each constraint serves. */
  private final int[] served;

  /** Those indices, among the {@link Variables}. */
  private final BitSet bounded = new BitSet();

  DiagonalMargin(ProblemData problem) {
    this.problem = problem;
    limits = limitsOfDiagonalRows(problem);
    served = new int[limits.length];
    var variables = new Variables(problem);
    for (int k = 0; k < problem.blockCount(); k++) {
      serve(problem.blocks().get(k), variables.start(k));
    }
  }

  private static double[] limitsOfDiagonalRows(ProblemData problem) {
    double[] limits = new double[problem.rowCount()];
    var other = new BitSet();
    for (Block block : problem.blocks()) {
      boolean nonnegative = block.cone().isMatrix() || block.cone() == Cone.NONNEGATIVE;
      block
          .entries()
          .forEach(
              (row, i, j, value) -> {
                double limit = value > 0 ? problem.upperLimit(row) : problem.lowerLimit(row);
                boolean bounds =
                    Double.isFinite(limit) && limit * value > 0 && limit * limits[row] >= 0;
                other.set(row, other.get(row) || i != j || !nonnegative || !bounds);
                limits[row] = limit;
              });
      block.rankOnes().stream().mapToInt(RankOne::row).filter(row -> row >= 0).forEach(other::set);
    }
    other.stream().forEach(row -> limits[row] = 0);
    return limits;
  }

  private void serve(Block block, int start) {
    int[] rows = new int[block.order()];
    double[] tightness = new double[block.order()];
    block
        .entries()
        .forDiagonal(
            (row, i, j, value) -> {
              if (limits[row] != 0 && value / limits[row] > tightness[i]) {
                tightness[i] = value / limits[row];
                rows[i] = row;
              }
            });
    for (int i = 0; i < rows.length; i++) {
      if (tightness[i] > 0) {
        served[rows[i]]++;
        bounded.set(start + i);
      }
    }
  }

  /** Whether such a constraint bounds one of the {@link Variables}. */
  boolean bounds(int variable) {
    return bounded.get(variable);
  }

  /**
   * The ray with the signs that inequalities allow, and with the margin; empty if it has no gain.
   */
  Optional<double[]> addTo(double[] rough) {
    double sign = problem.sign();
    double[] y = new double[rough.length];
    double gain = 0;
    for (int row = 0; row < y.length; row++) {
      y[row] = -sign * problem.rows().clip(row, -sign * rough[row]);
      gain += sign * y[row] * problem.rows().limit(row, sign * y[row]);
    }
    int allServed = bounded.cardinality();
    if (!(gain > 0)) {
      return Optional.empty();
    }
    for (int row = 0; row < y.length; row++) {
      y[row] -= served[row] == 0 ? 0 : sign * TRADED * gain * served[row] / allServed / limits[row];
    }
    return Optional.of(y);
  }
}
