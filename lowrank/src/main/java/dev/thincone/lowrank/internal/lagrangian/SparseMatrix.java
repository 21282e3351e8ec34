package dev.thincone.lowrank.internal.lagrangian;

import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Norms;

/** A symmetric matrix, with both triangles stored. */
record SparseMatrix(CsrPattern pattern, double[] values) {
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
