package dev.thincone.eigen.internal.factor;

import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Blas.Op;
import dev.thincone.eigen.internal.blas.Blas.Side;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Cholesky's method on a tall panel, with the rule that drops pivots. A dropped column is stored as
 * that of the identity, so triangular solves pass over it. LAPACK tries each diagonal block first;
 * one with a pivot to drop is restored and halved.
 */
final class PanelCholesky {
  private final Blas blas;
  private final double[] floors;
  private final BitSet dropped;
  private final double[] backup;

  /** Reads {@code floors} and adds to {@code dropped}, both by column of the whole matrix. */
  PanelCholesky(int widest, double[] floors, BitSet dropped, Blas blas) {
    this.blas = blas;
    this.floors = floors;
    this.dropped = dropped;
    backup = new double[widest * widest];
  }

  /** Factors a panel that starts at column {@code first} of the whole matrix. */
  void factor(Matrix panel, int first) {
    int width = panel.columns();
    if (width == 1 || (long) panel.rows() * width * width < 2 * Trapezoids.BLAS_WORK) {
      factorByLoops(panel, first);
      return;
    }
    Matrix top = panel.part(0, 0, width, width);
    Matrix below = panel.part(width, 0, panel.rows() - width, width);
    if (!factorIfDefinite(top, first)) {
      int half = width / 2;
      factor(top.columns(0, half), first);
      Trapezoids.eliminate(top, half, width, blas);
      factor(Trapezoids.trailing(top, half), first + half);
      clearDropped(top, below, first);
    }
    blas.solveTriangular(Side.RIGHT, top, Op.TRANSPOSED, below);
    clearDropped(top, below, first);
  }

  /** The factor of a column that holds only its pivot. */
  double factorIsolated(double pivot, int column) {
    if (keeps(pivot, column)) {
      return Math.sqrt(pivot);
    }
    dropped.set(column);
    return 1;
  }

  private boolean factorIfDefinite(Matrix block, int first) {
    Matrix saved = Matrix.in(backup, block.rows(), block.rows());
    Trapezoids.copy(block, saved);
    boolean definite = blas.cholesky(block);
    for (int j = 0; definite && j < block.rows(); j++) {
      definite = keeps(block.get(j, j) * block.get(j, j), first + j);
    }
    if (!definite) {
      Trapezoids.copy(saved, block);
    }
    return definite;
  }

  private void factorByLoops(Matrix panel, int first) {
    double[] values = panel.values();
    for (int j = 0; j < panel.columns(); j++) {
      Trapezoids.subtractColumns(panel, j, j);
      int diagonal = panel.at(j, j);
      int end = panel.at(panel.rows(), j);
      if (keeps(values[diagonal], first + j)) {
        values[diagonal] = Math.sqrt(values[diagonal]);
        double inverse = 1 / values[diagonal];
        for (int at = diagonal + 1; at < end; at++) {
          values[at] *= inverse;
        }
      } else {
        dropped.set(first + j);
        values[diagonal] = 1;
        Arrays.fill(values, diagonal + 1, end, 0);
      }
    }
  }

  private boolean keeps(double pivot, int column) {
    return pivot > floors[column] && pivot > 0 && Double.isFinite(pivot);
  }

  private void clearDropped(Matrix top, Matrix below, int first) {
    for (int j = 0; j < top.columns(); j++) {
      if (dropped.get(first + j)) {
        Trapezoids.cleanRow(top, j);
        Arrays.fill(below.values(), below.at(0, j), below.at(below.rows(), j), 0);
      }
    }
  }
}
