package dev.thincone.eigen.internal.factor;

import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.Arrays;

/**
 * Columns of earlier panels, spread over the rows of a target and applied to it together. Many thin
 * updates of one dense border thus become a few wide products. Columns with positive pivots fill
 * the batch from the left, and the others from the right.
 */
final class UpdateBatch {
  /** Scattering an entry of an update takes about as long as this many multiply-adds in BLAS. */
  private static final int SCATTER_COST = 24;

  /**
   * An update with fewer entries is scattered, which is quicker than zeroing a column of the batch.
   */
  private static final int MIN_ENTRIES = 256;

  private final Blas blas;
  private final int capacity;
  private final double[] values;
  private int positives;
  private int negatives;

  UpdateBatch(Footprint footprint, Blas blas) {
    this.blas = blas;
    capacity = capacity(footprint);
    values = new double[Math.toIntExact(footprint.workspace(capacity))];
  }

  static int capacity(Footprint footprint) {
    return Math.min(Footprint.PANEL_WIDTH, footprint.tallest());
  }

  /** Whether an update of this shape and rank costs less padded with zeros than scattered. */
  static boolean pays(int height, int width, int rank, Matrix target) {
    long entries = (long) height * width;
    return entries >= MIN_ENTRIES
        && (long) target.rows() * target.columns() * rank <= entries * (rank + SCATTER_COST);
  }

  /** Adds columns, of which the first {@code positive} have positive pivots. */
  void add(Matrix source, int positive, int[] targetRows, Matrix target) {
    int height = target.rows();
    for (int k = 0; k < source.columns(); k++) {
      if (positives + negatives == capacity) {
        flush(target);
      }
      int to = height * (k < positive ? positives++ : capacity - 1 - negatives++);
      int from = source.at(0, k);
      if (source.rows() == height) {
        System.arraycopy(source.values(), from, values, to, height);
      } else {
        Arrays.fill(values, to, to + height, 0);
        for (int i = 0; i < source.rows(); i++) {
          values[to + targetRows[i]] = source.values()[from + i];
        }
      }
    }
  }

  /** Applies the columns held, and forgets them. */
  void flush(Matrix target) {
    Matrix all = Matrix.in(values, target.rows(), capacity);
    if (positives > 0) {
      Trapezoids.addSquare(-1, all.columns(0, positives), 1, target, blas);
    }
    if (negatives > 0) {
      Trapezoids.addSquare(1, all.columns(capacity - negatives, capacity), 1, target, blas);
    }
    clear();
  }

  void clear() {
    positives = 0;
    negatives = 0;
  }
}
