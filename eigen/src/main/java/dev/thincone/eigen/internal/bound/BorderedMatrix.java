package dev.thincone.eigen.internal.bound;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.spectrum.SparsePlusLowRank;
import dev.thincone.eigen.internal.factor.Elimination;
import java.util.List;
import java.util.Optional;

/**
 * A sparse matrix minus terms of rank one, as the lower triangle, by columns, of a larger sparse
 * matrix. Each term −w·vvᵀ is a last row t·vᵀ with the corner t²/w, so that the Schur complement of
 * the border is the matrix, and one is positive definite exactly when the other is.
 *
 * @param order the rows without the border
 * @param diagonalSizes for each row, the sum of the magnitudes of its diagonal entry's terms
 */
public record BorderedMatrix(
    int order, int[] starts, int[] rows, double[] values, double[] diagonalSizes) {
  /** The bytes for each entry, at the peak of sorting the matrix and analysing its pattern. */
  private static final int BYTES_PER_ENTRY = 64;

  /**
   * The matrix, unless a term of rank one is positive, which no definite border can stand for, or
   * analysing it would take more than {@code maxBytes}.
   */
  public static Optional<BorderedMatrix> of(SparsePlusLowRank matrix, double maxBytes) {
    int n = matrix.order();
    double entries = (double) matrix.size() + (1.0 + matrix.rankOnes().size()) * n;
    if (BYTES_PER_ENTRY * entries > maxBytes
        || 2 * entries > Integer.MAX_VALUE
        || !matrix.rankOnes().stream().allMatch(term -> term.weight() <= 0)) {
      return Optional.empty();
    }
    List<RankOne> border = matrix.rankOnes().stream().filter(term -> size(term) != 0).toList();
    double[] diagonal = new double[n + border.size()];
    double[] sizes = new double[diagonal.length];
    matrix
        .entries()
        .accept(
            (i, j, value) -> {
              if (i == j) {
                diagonal[i] += value;
                sizes[i] += Math.abs(value);
              }
            });
    for (int k = 0; k < border.size(); k++) {
      double t = scale(border.get(k));
      diagonal[n + k] = Math.nextDown(t / -border.get(k).weight() * t);
      sizes[n + k] = diagonal[n + k];
    }
    OffDiagonalCsr both =
        OffDiagonalCsr.of(diagonal.length, matrix.entries().andThen(sink -> list(border, sink)));
    return Optional.of(sorted(n, diagonal, both, sizes));
  }

  /** The rows with the border. */
  public int borderedOrder() {
    return diagonalSizes.length;
  }

  /** The analysis of the pattern, unless a factor would exceed either limit. */
  public Optional<Elimination> analyse(double maxMultiplyAdds, double maxBytes, Runnable poll) {
    // A factor is one array.
    double bytes = Math.min(maxBytes, (double) Double.BYTES * Integer.MAX_VALUE);
    return Elimination.within(maxMultiplyAdds, borderedOrder(), starts, rows, poll)
        .filter(elimination -> (double) elimination.bytes() <= bytes);
  }

  private static double size(RankOne term) {
    return -term.weight() * Norms.of(term.vector());
  }

  /** The t of a term: a power of two, which makes its corner about as large as the term. */
  private static double scale(RankOne term) {
    return Math.scalb(1.0, Math.getExponent(size(term)));
  }

  private static void list(List<RankOne> border, OffDiagonalCsr.Sink sink) {
    for (int k = 0; k < border.size(); k++) {
      double t = scale(border.get(k));
      double[] v = border.get(k).vector();
      for (int i = 0; i < v.length; i++) {
        if (v[i] != 0) {
          sink.add(i, v.length + k, t * v[i]);
        }
      }
    }
  }

  /** Going through the rows in order sorts each column, and brings repeated entries together. */
  private static BorderedMatrix sorted(
      int order, double[] diagonal, OffDiagonalCsr both, double[] sizes) {
    int[] start = both.pattern().start();
    int[] column = both.pattern().column();
    int[] starts = columnStarts(diagonal.length, start, column);
    int[] rows = new int[starts[diagonal.length]];
    double[] values = new double[rows.length];
    int[] last = starts.clone();
    for (int i = 0; i < diagonal.length; i++) {
      rows[starts[i]] = i;
      values[starts[i]] = diagonal[i];
      for (int at = start[i]; at < start[i + 1]; at++) {
        int j = column[at];
        if (j < i) {
          last[j] += rows[last[j]] == i ? 0 : 1;
          rows[last[j]] = i;
          values[last[j]] += both.values()[at];
        }
      }
    }
    return new BorderedMatrix(order, starts, rows, values, sizes);
  }

  private static int[] columnStarts(int n, int[] start, int[] column) {
    int[] starts = new int[n + 1];
    int[] metBy = new int[n];
    for (int j = 0; j < n; j++) {
      int length = 1;
      for (int at = start[j]; at < start[j + 1]; at++) {
        if (column[at] > j && metBy[column[at]] != j + 1) {
          metBy[column[at]] = j + 1;
          length++;
        }
      }
      starts[j + 1] = starts[j] + length;
    }
    return starts;
  }
}
