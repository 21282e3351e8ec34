package dev.thincone.conic.internal.cone.psd;

import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.Arrays;

/** Factors a semidefinite matrix as UUᵀ, at a cost of n·r² for rank r. */
final class PivotedCholesky {
  /** What remains of a diagonal entry is rounding noise below this share of it. */
  private static final double NOISE = 1e-13;

  private static final int FIRST_COLUMNS = 16;

  private PivotedCholesky() {}

  /** Returns U for the packed matrix of order n that starts at {@code at}. */
  static Matrix factor(double[] packed, int at, int n, Blas blas) {
    double[] diagonal = new double[n];
    Arrays.setAll(diagonal, i -> packed[at + Packing.index(n, i, i)]);
    double[] remaining = diagonal.clone();
    Matrix u = Matrix.zeros(n, Math.min(n, FIRST_COLUMNS));
    for (int rank = 0; ; rank++) {
      int pivot = pivot(remaining, diagonal);
      if (pivot < 0) {
        return u.columns(0, rank);
      }
      if (rank == u.columns()) {
        int wider = Math.min(n, 2 * rank);
        u = Matrix.in(Arrays.copyOf(u.values(), n * wider), n, wider);
      }
      double[] values = u.values();
      for (int i = 0; i < n; i++) {
        int index = Packing.index(n, Math.max(i, pivot), Math.min(i, pivot));
        values[u.at(i, rank)] = packed[at + index] / Packing.ROOT_TWO;
      }
      Matrix row = Matrix.zeros(rank, 1);
      for (int c = 0; c < rank; c++) {
        row.values()[c] = u.get(pivot, c);
      }
      blas.multiply(
          -1, u.columns(0, rank), Blas.Op.PLAIN, row, Blas.Op.PLAIN, 1, u.columns(rank, rank + 1));
      values[u.at(pivot, rank)] = remaining[pivot];
      finishColumn(values, u.at(0, rank), Math.sqrt(remaining[pivot]), remaining);
      remaining[pivot] = 0;
    }
  }

  private static int pivot(double[] remaining, double[] diagonal) {
    int best = -1;
    double largest = 0;
    for (int i = 0; i < remaining.length; i++) {
      if (remaining[i] > largest && remaining[i] > NOISE * diagonal[i]) {
        best = i;
        largest = remaining[i];
      }
    }
    return best;
  }

  /** Divides by the pivot's root. No entry may take more than remains, whatever rounding did. */
  private static void finishColumn(double[] values, int at, double root, double[] remaining) {
    for (int i = 0; i < remaining.length; i++) {
      double entry = values[at + i] / root;
      double most = Math.sqrt(Math.max(0, remaining[i]));
      entry = Math.max(-most, Math.min(most, entry));
      values[at + i] = entry;
      remaining[i] -= entry * entry;
    }
  }
}
