package dev.thincone.conic.internal.chordal;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * A factor U of a whole block from factors of its cliques, with as many columns as the widest of
 * them. Two factors of one matrix differ by an orthogonal transformation. So, from the roots down,
 * each clique's factor is turned until its separator's rows match those already in U.
 *
 * <p>Both sets of rows are brought to triangular form by reflections, with the same pivots. Nothing
 * is inverted, so cliques that are singular, or agree only nearly, still give rows of the right
 * lengths.
 */
final class LowRankCompletion {
  private LowRankCompletion() {}

  /** The factors are those of the tree's cliques, in order. */
  static DenseMatrix of(CliqueTree tree, List<DenseMatrix> factors) {
    int rank = factors.stream().mapToInt(DenseMatrix::columns).max().orElseThrow();
    double[][] u = new double[tree.order()][];
    for (int k = factors.size() - 1; k >= 0; k--) {
      CliqueTree.Clique clique = tree.cliques().get(k);
      double[][] rows = new double[clique.order()][rank];
      for (int i = 0; i < rows.length; i++) {
        for (int c = 0; c < factors.get(k).columns(); c++) {
          rows[i][c] = factors.get(k).get(i, c);
        }
      }
      double[][] known = new double[clique.order() - clique.own()][];
      Arrays.setAll(known, i -> u[clique.members()[clique.own() + i]].clone());
      align(rows, known, rank);
      for (int i = 0; i < clique.own(); i++) {
        u[clique.members()[i]] = rows[i];
      }
    }
    double[] values = new double[Math.multiplyExact(u.length, rank)];
    for (int i = 0; i < u.length; i++) {
      System.arraycopy(u[i], 0, values, i * rank, rank);
    }
    return DenseMatrix.of(u.length, rank, values);
  }

  /** Turns the leading rows as the last ones would have to be turned to match the known ones. */
  private static void align(double[][] rows, double[][] known, int rank) {
    int own = rows.length - known.length;
    double[] lengths = Arrays.stream(known).mapToDouble(Norms::squared).toArray();
    Deque<Reflection> back = new ArrayDeque<>();
    for (int c = 0; c < Math.min(rank, known.length); c++) {
      int pivot = pivot(known, lengths, c);
      if (pivot < 0) {
        break;
      }
      lengths[pivot] = 0;
      Reflection ofClique = Reflection.of(rows[own + pivot], c);
      Reflection ofKnown = Reflection.of(known[pivot], c);
      for (double[] row : rows) {
        ofClique.apply(row);
      }
      for (double[] row : known) {
        ofKnown.apply(row);
      }
      back.push(ofKnown);
    }
    for (Reflection reflection : back) {
      for (int i = 0; i < own; i++) {
        reflection.apply(rows[i]);
      }
    }
  }

  /**
   * The row with the largest share of its squared length from this column on, or −1 if none has
   * any.
   */
  private static int pivot(double[][] rows, double[] lengths, int from) {
    int best = -1;
    double largest = 0;
    for (int i = 0; i < rows.length; i++) {
      double rest = VectorKernels.scalar().dot(rows[i], from, rows[i], from, rows[i].length - from);
      if (lengths[i] > 0 && rest / lengths[i] > largest) {
        best = i;
        largest = rest / lengths[i];
      }
    }
    return best;
  }

  /** I − 2vvᵀ on the entries from {@code from} on, for a v of length 1 or 0. */
  private record Reflection(double[] v, int from) {
    /** The one that takes those entries of a row to a nonnegative multiple of the first. */
    static Reflection of(double[] row, int from) {
      double[] v = Arrays.copyOfRange(row, from, row.length);
      double length = Norms.of(v);
      double first = v[0];
      v[0] = 0;
      double rest = Norms.of(v);
      // This is first − length, without cancellation.
      v[0] = first > 0 ? -rest * (rest / (first + length)) : first - length;
      double norm = Norms.of(v);
      return new Reflection(
          norm >= Double.MIN_NORMAL ? Vectors.scaled(1 / norm, v) : new double[v.length], from);
    }

    void apply(double[] row) {
      VectorKernels kernels = VectorKernels.scalar();
      kernels.axpy(-2 * kernels.dot(v, 0, row, from, v.length), v, 0, row, from, v.length);
    }
  }
}
