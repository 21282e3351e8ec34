package dev.thincone.lowrank.internal.lagrangian;

import dev.thincone.core.internal.parallel.Workers;
import dev.thincone.core.internal.problem.Rows;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The constraints whose value must be known in full before any gradient can be formed: those with
 * several entries, rank-one or implicit parts, or an inequality. They are numbered in the problem's
 * order, so the constraints of implicit data keep their own numbers.
 */
final class CoupledRows {
  /** Multiply-adds that one constraint's penalty costs, roughly. */
  private static final long WORK_PER_ROW = 8;

  private final Rows data;
  private final int[] rows;
  private final Workers workers;
  private final double[] weights;
  private double[] multipliers;

  /** The constraints' values, which {@link #penalise} turns into the next multipliers. */
  private double[] next;

  CoupledRows(Rows data, BitSet members, Workers workers) {
    this.data = data;
    this.workers = workers;
    rows = members.stream().toArray();
    weights = new double[rows.length];
    multipliers = new double[rows.length];
    next = new double[rows.length];
  }

  /**
   * The index of a problem's constraint among the coupled ones; negative if it is not one of them.
   */
  int indexOf(int row) {
    return Arrays.binarySearch(rows, row);
  }

  double[] multipliers() {
    return multipliers;
  }

  double[] nextMultipliers() {
    return next;
  }

  double[] weights() {
    return weights;
  }

  /** Zeros, to which the blocks add the constraints' values. */
  double[] startValues() {
    Arrays.fill(next, 0);
    return next;
  }

  /** Turns the values into p + βωr, and returns Σ (pr + ½βωr²). */
  double penalise(double beta) {
    boolean clips = data.hasInequality();
    return workers.sum(
        rows.length,
        WORK_PER_ROW * rows.length,
        (from, to) -> {
          double sum = 0;
          for (int k = from; k < to; k++) {
            double p = multipliers[k];
            double stiffness = beta * weights[k];
            double residual = next[k] - data.rightHandSide(rows[k]);
            double moved = p + stiffness * residual;
            next[k] = clips ? data.clip(rows[k], moved) : moved;
            if (next[k] == moved) {
              sum += (p + moved) / 2 * residual;
            } else if (p != 0) {
              sum -= p * p / (2 * stiffness);
            }
          }
          return sum;
        });
  }

  /** Exchanges the multipliers with the next ones, which both updates them and takes that back. */
  void swapMultipliers() {
    double[] previous = multipliers;
    multipliers = next;
    next = previous;
  }

  /** Zeros, to which the blocks add ‖AᵢU‖². */
  double[] startBalance() {
    Arrays.fill(weights, 0);
    return weights;
  }

  /** Turns ‖AᵢU‖² into ω. An empty constraint gets no weight, and so keeps a zero multiplier. */
  void finishBalance() {
    for (int k = 0; k < weights.length; k++) {
      weights[k] = weights[k] > 0 ? 1 / (2 * weights[k]) : 0;
    }
  }

  /** Adds Σ ω·value² and Σ ω·b² to the two sums. */
  void addWeightedSquares(double[] sums) {
    for (int k = 0; k < rows.length; k++) {
      double target = data.rightHandSide(rows[k]);
      sums[0] += weights[k] * next[k] * next[k];
      sums[1] += weights[k] * target * target;
    }
  }

  void export(double sign, double[] y) {
    for (int k = 0; k < rows.length; k++) {
      y[rows[k]] = sign * multipliers[k];
    }
  }

  void load(double sign, double[] y) {
    Arrays.setAll(multipliers, k -> data.clip(rows[k], sign * y[rows[k]]));
  }
}
