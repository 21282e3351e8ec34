package dev.thincone.eigen.internal.factor;

import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Blas.Op;
import dev.thincone.eigen.internal.blas.Matrix;

/** Operations on the entries on and below the diagonal of a matrix that is not wider than tall. */
final class Trapezoids {
  /** Below this many multiply-adds, plain loops finish before calls to BLAS would have started. */
  static final int BLAS_WORK = 1500;

  private Trapezoids() {}

  /** Sets C = αABᵀ + βC, where B is as many leading rows of A as C has columns. */
  static void addSquare(double alpha, Matrix a, double beta, Matrix c, Blas blas) {
    int width = c.columns();
    int below = c.rows() - width;
    Matrix top = a.part(0, 0, width, a.columns());
    blas.addSquare(alpha, top, Op.PLAIN, beta, c.part(0, 0, width, width));
    if (below > 0) {
      Matrix bottom = a.part(width, 0, below, a.columns());
      blas.multiply(
          alpha, bottom, Op.PLAIN, top, Op.TRANSPOSED, beta, c.part(width, 0, below, width));
    }
  }

  /** Subtracts from the columns [from, to) the products of the finished columns before them. */
  static void eliminate(Matrix a, int from, int to, Blas blas) {
    int height = a.rows() - from;
    if ((long) height * from * (to - from) >= BLAS_WORK) {
      addSquare(-1, a.part(from, 0, height, from), 1, a.part(from, from, height, to - from), blas);
    } else {
      for (int j = from; j < to; j++) {
        subtractColumns(a, from, j);
      }
    }
  }

  /** Subtracts from column j the products of the first {@code count} columns. */
  static void subtractColumns(Matrix a, int count, int j) {
    double[] values = a.values();
    int target = a.at(j, j);
    int height = a.rows() - j;
    for (int k = 0; k < count; k++) {
      int source = a.at(j, k);
      double factor = values[source];
      for (int i = 0; i < height; i++) {
        values[target + i] -= factor * values[source + i];
      }
    }
  }

  /** The part from (j, j) on. */
  static Matrix trailing(Matrix a, int j) {
    return a.part(j, j, a.rows() - j, a.columns() - j);
  }

  static void negate(Matrix a) {
    double[] values = a.values();
    for (int j = 0; j < a.columns(); j++) {
      for (int at = a.at(j, j), end = a.at(a.rows(), j); at < end; at++) {
        values[at] = -values[at];
      }
    }
  }

  static void copy(Matrix from, Matrix to) {
    for (int j = 0; j < from.columns(); j++) {
      System.arraycopy(from.values(), from.at(j, j), to.values(), to.at(j, j), from.rows() - j);
    }
  }

  /** Zeroes what is not finite left of the diagonal in a dropped row, lest 0·NaN spread it. */
  static void cleanRow(Matrix a, int i) {
    for (int j = 0; j < i; j++) {
      if (!Double.isFinite(a.get(i, j))) {
        a.values()[a.at(i, j)] = 0;
      }
    }
  }
}
