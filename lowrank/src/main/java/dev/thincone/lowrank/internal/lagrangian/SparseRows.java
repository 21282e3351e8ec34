package dev.thincone.lowrank.internal.lagrangian;

import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.RadixSort;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The sparse parts of several constraints' matrices, merged into one symmetric CSR pattern. A term
 * is one constraint's coefficient at one slot, or position, of that pattern.
 */
final class SparseRows {
  private final CsrPattern pattern;
  private final int[] termRow;
  private final int[] termSlot;
  private final double[] termValue;

  /** A value for each slot: first Xᵢⱼ, then the entry of a combination of the constraints. */
  private final double[] slotValues;

  /**
   * Takes the entries whose constraint has a nonnegative {@code index}, and numbers the constraints
   * by it.
   */
  SparseRows(Entries entries, int order, IntUnaryOperator index) {
    int[] count = {0};
    entries.forEach(
        (row, i, j, value) -> count[0] += index.applyAsInt(row) < 0 ? 0 : i == j ? 1 : 2);
    int[] is = new int[count[0]];
    int[] js = new int[count[0]];
    termRow = new int[count[0]];
    termSlot = new int[count[0]];
    termValue = new double[count[0]];
    if (count[0] > 0) {
      collect(entries, index, is, js);
    }
    int[] start = new int[order + 1];
    int[] column = new int[count[0]];
    int slots = 0;
    int previous = -1;
    for (int t : RadixSort.order(is, js)) {
      if (previous < 0 || is[t] != is[previous] || js[t] != js[previous]) {
        start[is[t] + 1]++;
        column[slots++] = js[t];
      }
      termSlot[t] = slots - 1;
      previous = t;
    }
    for (int i = 0; i < order; i++) {
      start[i + 1] += start[i];
    }
    pattern = new CsrPattern(start, Arrays.copyOf(column, slots));
    slotValues = new double[slots];
  }

  private void collect(Entries entries, IntUnaryOperator index, int[] is, int[] js) {
    int[] next = {0};
    entries.forEach(
        (row, i, j, value) -> {
          int numbered = index.applyAsInt(row);
          for (int side = 0; numbered >= 0 && side < (i == j ? 1 : 2); side++) {
            int t = next[0]++;
            is[t] = side == 0 ? i : j;
            js[t] = side == 0 ? j : i;
            termRow[t] = numbered;
            termValue[t] = value;
          }
        });
  }

  CsrPattern pattern() {
    return pattern;
  }

  /** Adds ⟨A, UUᵀ⟩ to each constraint's value. */
  void addValues(Panel u, Tiling tiling, double[] values) {
    if (termRow.length == 0) {
      return;
    }
    tiling.sweep(
        u,
        (tile, sums) -> {
          int first = pattern.start()[tile.from()];
          tile.kernels().products(u, pattern, tile.from(), tile.to(), tile.scratch());
          System.arraycopy(
              tile.scratch(), 0, slotValues, first, pattern.start()[tile.to()] - first);
        });
    for (int t = 0; t < termRow.length; t++) {
      values[termRow[t]] += termValue[t] * slotValues[termSlot[t]];
    }
  }

  /** The matrix Σ wₖAₖ, which is valid until the next call on this object. */
  SparseMatrix combine(double[] w) {
    Arrays.fill(slotValues, 0);
    for (int t = 0; t < termRow.length; t++) {
      slotValues[termSlot[t]] += w[termRow[t]] * termValue[t];
    }
    return new SparseMatrix(pattern, slotValues);
  }

  /** The matrix Σ scale·wₖ(Aₖ ∘ Aₖ), which is valid until the next call on this object. */
  SparseMatrix combineSquares(double scale, double[] w) {
    Arrays.fill(slotValues, 0);
    for (int t = 0; t < termRow.length; t++) {
      slotValues[termSlot[t]] += scale * w[termRow[t]] * termValue[t] * termValue[t];
    }
    return new SparseMatrix(pattern, slotValues);
  }

  /**
   * Adds ‖AₖU‖² to each constraint's sum, as if U's rows were orthogonal with these squared
   * lengths.
   */
  void addJacobianSquares(double[] sizes, double[] sums) {
    for (int t = 0; t < termRow.length; t++) {
      sums[termRow[t]] += termValue[t] * termValue[t] * sizes[pattern.column()[termSlot[t]]];
    }
  }
}
