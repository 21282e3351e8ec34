package dev.thincone.lowrank.internal.lagrangian;

import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.problem.Entries;

/** A symmetric matrix, with both triangles stored. */
record SparseMatrix(CsrPattern pattern, double[] values) {
  /** The matrix of some entries, whatever their rows, times a factor. */
  static SparseMatrix of(Entries entries, int order, double factor) {
    int[] start = new int[order + 1];
    entries.forEach(
        (row, i, j, value) -> {
          start[i + 1]++;
          start[j + 1] += i == j ? 0 : 1;
        });
    for (int i = 0; i < order; i++) {
      start[i + 1] = Math.addExact(start[i + 1], start[i]);
    }
    int[] next = start.clone();
    int[] column = new int[start[order]];
    double[] values = new double[column.length];
    entries.forEach(
        (row, i, j, value) -> {
          values[next[i]] = factor * value;
          column[next[i]++] = j;
          if (i != j) {
            values[next[j]] = factor * value;
            column[next[j]++] = i;
          }
        });
    return new SparseMatrix(new CsrPattern(start, column), values);
  }

  /** Adds the tile's rows of the product with U to {@code out}. */
  void addProduct(Tile tile, double[] out) {
    tile.accumulate(pattern, values, out);
  }

  void addDiagonal(double[] diagonal) {
    for (int i = 0; i < diagonal.length; i++) {
      for (int e = pattern.start()[i]; e < pattern.start()[i + 1]; e++) {
        diagonal[i] += pattern.column()[e] == i ? values[e] : 0;
      }
    }
  }

  /** The root mean square of the eigenvalues. */
  double typicalEigenvalue() {
    double squares = Norms.squared(values);
    return Math.sqrt(squares / (pattern.start().length - 1));
  }
}
