package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Panel;
import java.util.Arrays;

/**
 * One thread's workspace for the least-squares problem of a row i. Its matrix V has the rows wⱼ of
 * i's neighbours. They are gathered column by column, so that every loop is as long as the degree,
 * whatever the rank.
 */
final class RowFit {
  /** A pivot below this share of its diagonal entry shows a column that depends on the others. */
  private static final double DEPENDENT = 1e-12;

  private final Samples samples;
  private final CsrPattern pattern;
  private final VectorKernels vectors;
  private final int rank;

  /** The columns of V, and one of workspace. */
  private final double[][] columns;

  /** The right-hand side e, by neighbour. */
  private final double[] misses;

  /** The lower triangle of VᵀV = LDLᵀ, with D on the diagonal. */
  private final double[][] factor;

  private final double[] step;
  private int first;
  private int degree;

  RowFit(Samples samples, int rank, int maxDegree, VectorKernels vectors) {
    this.samples = samples;
    this.rank = rank;
    this.vectors = vectors;
    pattern = samples.pattern();
    columns = new double[rank + 1][maxDegree];
    misses = new double[maxDegree];
    factor = new double[rank][rank];
    step = new double[rank];
  }

  /** Gives wᵢ the best fit to its samples, and returns the squared residual that is left. */
  double fit(Panel w, int i) {
    select(i);
    System.arraycopy(samples.known().values(), first, misses, 0, degree);
    double[] x = w.values();
    for (int c = 0; c < rank; c++) {
      gather(x, c, w.stride(), x[w.at(i) + c], columns[c]);
    }
    Arrays.fill(step, 0);
    double gain = solve();
    for (int c = 0; c < rank; c++) {
      x[w.at(i) + c] = degree == 0 ? 0 : x[w.at(i) + c] + step[c];
    }
    return Math.max(0, vectors.dot(misses, 0, misses, 0, degree) - gain);
  }

  /**
   * With rows (wᵢ, aᵢ) and Yᵢⱼ = aᵢ·wⱼ + wᵢ·aⱼ, moves aᵢ so that Σⱼ Yᵢⱼwⱼ = wᵢ. Returns the squared
   * change of Y.
   */
  double certify(Panel pairs, int i) {
    select(i);
    Arrays.fill(misses, 0, degree, 0);
    double[] x = pairs.values();
    int own = pairs.at(i);
    for (int c = 0; c < rank; c++) {
      gather(x, c, pairs.stride(), x[own + rank + c], columns[c]);
      gather(x, rank + c, pairs.stride(), x[own + c], columns[rank]);
    }
    System.arraycopy(x, own, step, 0, rank);
    double change = solve();
    for (int c = 0; c < rank; c++) {
      x[own + rank + c] += step[c];
    }
    return change;
  }

  private void select(int i) {
    first = pattern.start()[i];
    degree = pattern.start()[i + 1] - first;
  }

  /** Copies entry c of the neighbours' rows, and takes that column times a weight from e. */
  private void gather(double[] x, int c, int stride, double weight, double[] column) {
    int[] neighbours = pattern.column();
    for (int t = 0; t < degree; t++) {
      double entry = x[neighbours[first + t] * stride + c];
      column[t] = entry;
      misses[t] -= weight * entry;
    }
  }

  /** Replaces the step s by δ with VᵀVδ = s + Vᵀe, and returns ‖Vδ‖². */
  private double solve() {
    double squares = 0;
    for (int c = 0; c < rank; c++) {
      squares += eliminate(c);
    }
    for (int c = rank - 1; c >= 0; c--) {
      step[c] = factor[c][c] > 0 ? step[c] / factor[c][c] : 0;
      for (int k = c + 1; k < rank; k++) {
        step[c] -= factor[k][c] * step[k];
      }
    }
    return squares;
  }

  /** Computes row c of the factors and of the forward solve; returns its share of ‖Vδ‖². */
  private double eliminate(int c) {
    double[] row = factor[c];
    for (int k = 0; k < c; k++) {
      row[k] = dot(columns[c], columns[k]) - vectors.dot(row, 0, factor[k], 0, k);
    }
    double diagonal = dot(columns[c], columns[c]);
    double pivot = diagonal;
    step[c] += dot(columns[c], misses);
    for (int k = 0; k < c; k++) {
      double multiplier = factor[k][k] > 0 ? row[k] / factor[k][k] : 0;
      pivot -= multiplier * row[k];
      step[c] -= multiplier * step[k];
      row[k] = multiplier;
    }
    row[c] = pivot > DEPENDENT * diagonal ? pivot : 0;
    return row[c] > 0 ? step[c] * step[c] / pivot : 0;
  }

  private double dot(double[] a, double[] b) {
    return vectors.dot(a, 0, b, 0, degree);
  }
}
