package dev.thincone.eigen.internal.factor;

import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Blas.Op;
import dev.thincone.eigen.internal.blas.Blas.Side;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.BitSet;

/** Cholesky's method for a dense semidefinite matrix, with the pivot rule of {@link SparseLdl}. */
public final class DenseCholesky {
  /**
   * The columns of a panel: wide enough for fast products, and narrow enough that the slower
   * triangular solves are few.
   */
  private static final int BLOCK = 128;

  private DenseCholesky() {}

  /**
   * Replaces the lower triangle by L, and returns the dropped indices, whose columns become those
   * of the identity.
   */
  public static BitSet factor(Matrix lower, double[] floors, Blas blas) {
    int n = lower.rows();
    if (lower.columns() != n || floors.length < n) {
      throw new IllegalArgumentException(
          "a matrix of " + n + " by " + lower.columns() + " with " + floors.length + " floors");
    }
    var dropped = new BitSet();
    var cholesky = new PanelCholesky(Math.min(n, BLOCK), floors, dropped, blas);
    for (int from = 0; from < n; from += BLOCK) {
      int to = Math.min(n, from + BLOCK);
      Trapezoids.eliminate(lower, from, to, blas);
      cholesky.factor(lower.part(from, from, n - from, to - from), from);
    }
    dropped.stream().forEach(i -> Trapezoids.cleanRow(lower, i));
    return dropped;
  }

  /** Solves in place with the results of {@link #factor}. Dropped entries become zero. */
  public static void solve(Matrix lower, BitSet dropped, double[] rightHandSide, Blas blas) {
    Matrix x = Matrix.in(rightHandSide, lower.rows(), 1);
    clear(dropped, rightHandSide);
    blas.solveTriangular(Side.LEFT, lower, Op.PLAIN, x);
    clear(dropped, rightHandSide);
    blas.solveTriangular(Side.LEFT, lower, Op.TRANSPOSED, x);
  }

  private static void clear(BitSet dropped, double[] x) {
    for (int j = dropped.nextSetBit(0); j >= 0; j = dropped.nextSetBit(j + 1)) {
      x[j] = 0;
    }
  }
}
