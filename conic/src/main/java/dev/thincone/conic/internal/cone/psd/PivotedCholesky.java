package dev.thincone.conic.internal.cone.psd;

import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.Arrays;

/**
 * Factors a semidefinite matrix as UUᵀ, at a cost of n·r² for rank r. Each column takes a
 * matrix-vector product with those before it. At a high rank these would wait on memory, so
 * finished columns are then subtracted from the matrix in panels.
 */
final class PivotedCholesky {
  /** A pivot below this fraction of its original diagonal entry is rounding noise. */
  private static final double NOISE = 1e-13;

  private static final int FIRST_COLUMNS = 16;

  /** A smaller matrix's factor stays in cache, and needs no panels. */
  private static final int PANEL_ORDER = 1000;

  /**
   * Panels start at the rank n divided by this. Each updates all n² entries, but at BLAS 3 speed.
   */
  private static final int PANEL_RANK_DIVISOR = 8;

  private static final int PANEL_COLUMNS = 64;

  private PivotedCholesky() {}

  /** Returns U for the packed matrix of order n that starts at {@code at}. */
  static Matrix factor(double[] packed, int at, int n, Blas blas) {
    double[] diagonal = new double[n];
    Arrays.setAll(diagonal, i -> packed[at + Packing.index(n, i, i)]);
    double[] remaining = diagonal.clone();
    Matrix u = Matrix.zeros(n, Math.min(n, FIRST_COLUMNS));
    Matrix rest = null; // The matrix less the first columns of U, once panels are used.
    int subtracted = 0;
    for (int rank = 0; ; rank++) {
      int pivot = pivot(remaining, diagonal);
      if (pivot < 0) {
        return u.columns(0, rank);
      }
      if (rank == u.columns()) {
        int wider = Math.min(n, 2 * rank);
        u = Matrix.in(Arrays.copyOf(u.values(), n * wider), n, wider);
      }
      if (n >= PANEL_ORDER
          && rank >= Math.max(n / PANEL_RANK_DIVISOR, subtracted + PANEL_COLUMNS)) {
        if (rest == null) {
          rest = Matrix.zeros(n, n);
          Packing.unpack(packed, at, rest);
        }
        blas.addSquare(-1, u.columns(subtracted, rank), Blas.Op.PLAIN, 1, rest);
        subtracted = rank;
      }
      double[] values = u.values();
      for (int i = 0; i < n; i++) {
        int high = Math.max(i, pivot);
        int low = Math.min(i, pivot);
        values[u.at(i, rank)] =
            rest == null
                ? packed[at + Packing.index(n, high, low)] / Packing.ROOT_TWO
                : rest.get(high, low);
      }
      Matrix row = Matrix.zeros(rank - subtracted, 1);
      for (int c = subtracted; c < rank; c++) {
        row.values()[c - subtracted] = u.get(pivot, c);
      }
      blas.multiply(
          -1,
          u.columns(subtracted, rank),
          Blas.Op.PLAIN,
          row,
          Blas.Op.PLAIN,
          1,
          u.columns(rank, rank + 1));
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

  /**
   * Divides a column by the pivot's square root. Each entry is clipped so that its square does not
   * exceed what remains of its row's diagonal.
   */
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
