package dev.thincone.conic.internal.normal;

import dev.thincone.conic.internal.cone.ConeGroup;
import dev.thincone.conic.internal.form.CsrMatrix;
import java.util.Arrays;

/**
 * The part Σ wₖvₖvₖᵀ of AGAᵀ that does not come from congruences. The vₖ are columns of A, followed
 * by Ap and Aq for each second-order cone. Their pattern is fixed.
 */
final class RankOneSum {
  private final ConeGroup cones;
  private final int plain;

  /** Row k is vₖ. */
  private final CsrMatrix vectors;

  private final double[] weights;
  private final double[] scratch;

  /** Takes the first {@code plain} columns of A, which must include all second-order cones. */
  RankOneSum(CsrMatrix a, ConeGroup cones, int plain) {
    this.cones = cones;
    this.plain = plain;
    CsrMatrix columns = a.transposed(plain);
    int count = plain + 2 * cones.count();
    int[] starts = Arrays.copyOf(columns.starts(), count + 1);
    int inCones = starts[cones.end()] - starts[cones.start(0)];
    int[] rows = Arrays.copyOf(columns.columns(), Math.toIntExact(columns.size() + 2L * inCones));
    int[] seenIn = new int[a.height()];
    for (int k = 0; k < cones.count(); k++) {
      int from = starts[plain + 2 * k];
      int to = from;
      for (int t = starts[cones.start(k)]; t < starts[cones.start(k + 1)]; t++) {
        if (seenIn[rows[t]] != k + 1) {
          seenIn[rows[t]] = k + 1;
          rows[to++] = rows[t];
        }
      }
      Arrays.sort(rows, from, to);
      System.arraycopy(rows, from, rows, to, to - from);
      starts[plain + 2 * k + 1] = to;
      starts[plain + 2 * k + 2] = 2 * to - from;
    }
    vectors =
        new CsrMatrix(a.height(), starts, rows, Arrays.copyOf(columns.values(), starts[count]));
    weights = new double[count];
    scratch = new double[a.height()];
  }

  CsrMatrix vectors() {
    return vectors;
  }

  int count() {
    return weights.length;
  }

  double weight(int term) {
    return weights[term];
  }

  /** Whether a term's weight is never positive. */
  boolean subtracts(int term) {
    return term >= plain && (term - plain) % 2 == 1;
  }

  void update(NormalWeights g) {
    System.arraycopy(g.diagonal(), 0, weights, 0, plain);
    for (int k = 0; k < cones.count(); k++) {
      weights[plain + 2 * k] = g.up()[k] / 2;
      weights[plain + 2 * k + 1] = g.down()[k] / 2;
      if (g.up()[k] != 0 || g.down()[k] != 0) {
        updateCone(k, g.axes());
      }
    }
  }

  /** Adds the diagonal of the sum. */
  void addDiagonal(double[] diagonal) {
    for (int k = 0; k < weights.length; k++) {
      // Leaving out what is subtracted gives the size of the rounding errors, and stays positive.
      double weight = Math.max(0, weights[k]);
      for (int t = vectors.starts()[k]; t < vectors.starts()[k + 1]; t++) {
        diagonal[vectors.columns()[t]] += weight * vectors.values()[t] * vectors.values()[t];
      }
    }
  }

  /** Sets the two vectors A(1, ±ω). */
  private void updateCone(int k, double[] axes) {
    int head = cones.start(k);
    int from = vectors.starts()[plain + 2 * k];
    int length = vectors.length(plain + 2 * k);
    double[] values = vectors.values();
    for (int j = head + 1; j < cones.start(k + 1); j++) {
      vectors.addRow(axes[j], j, scratch);
    }
    for (int t = from; t < from + length; t++) {
      values[t + length] = -scratch[vectors.columns()[t]];
    }
    vectors.addRow(1, head, scratch);
    for (int t = from; t < from + length; t++) {
      values[t] = scratch[vectors.columns()[t]];
      scratch[vectors.columns()[t]] = 0;
    }
    int t = from;
    for (int s = vectors.starts()[head]; s < vectors.starts()[head + 1]; s++) {
      while (vectors.columns()[t] != vectors.columns()[s]) {
        t++;
      }
      values[t + length] += values[s];
    }
  }
}
