package dev.thincone.eigen.internal.blas;

import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.eigen.internal.blas.Blas.Op;
import dev.thincone.eigen.internal.blas.Blas.Side;

/**
 * The routines of a Cholesky factorisation and its solves as plain loops, for work that does not
 * repay loading a library. Shapes agree, as in {@link Routines}.
 */
final class LoopKernels {
  private LoopKernels() {}

  /** Adds α·op(A)·op(B) to C. */
  static void gemm(double alpha, Matrix a, Op opA, Matrix b, Op opB, Matrix c) {
    for (int j = 0; j < c.columns(); j++) {
      addProduct(alpha, a, opA, Line.of(b, opB, j), c.values(), c.at(0, j));
    }
  }

  /** Adds α·op(A)·op(A)ᵀ to the lower triangle of C. */
  static void syrk(double alpha, Matrix a, Op op, Matrix c) {
    for (int j = 0; j < c.columns(); j++) {
      Matrix rest =
          op == Op.PLAIN ? a.part(j, 0, c.rows() - j, a.columns()) : a.columns(j, c.rows());
      Line weights = op == Op.PLAIN ? Line.row(a, j) : Line.column(a, j);
      addProduct(alpha, rest, op, weights, c.values(), c.at(j, j));
    }
  }

  /** Multiplies B by the inverse of op(L). */
  static void trsm(Side side, Matrix l, Op op, Matrix b) {
    int n = l.rows();
    if (side == Side.LEFT) {
      for (int j = 0; j < b.columns(); j++) {
        trsv(l, op, b.values(), b.at(0, j));
      }
    } else if (op == Op.TRANSPOSED) {
      for (int j = 0; j < n; j++) {
        addColumns(-1, b.columns(0, j), Line.row(l, j), b.values(), b.at(0, j));
        divide(b.values(), b.at(0, j), b.rows(), l.get(j, j));
      }
    } else {
      for (int j = n - 1; j >= 0; j--) {
        var below = new Line(l.values(), l.at(j + 1, j), 1);
        addColumns(-1, b.columns(j + 1, n), below, b.values(), b.at(0, j));
        divide(b.values(), b.at(0, j), b.rows(), l.get(j, j));
      }
    }
  }

  /** Replaces a lower triangle by its Cholesky factor; false at a pivot that is not positive. */
  static boolean potrf(Matrix a) {
    int n = a.rows();
    for (int j = 0; j < n; j++) {
      addColumns(-1, a.part(j, 0, n - j, j), Line.row(a, j), a.values(), a.at(j, j));
      if (!(a.get(j, j) > 0)) {
        return false;
      }
      a.values()[a.at(j, j)] = Math.sqrt(a.get(j, j));
      divide(a.values(), a.at(j + 1, j), n - j - 1, a.get(j, j));
    }
    return true;
  }

  private static void trsv(Matrix l, Op op, double[] x, int at) {
    int n = l.rows();
    VectorKernels kernels = VectorKernels.scalar();
    if (op == Op.PLAIN) {
      for (int j = 0; j < n; j++) {
        x[at + j] /= l.get(j, j);
        kernels.axpy(-x[at + j], l.values(), l.at(j + 1, j), x, at + j + 1, n - j - 1);
      }
    } else {
      for (int j = n - 1; j >= 0; j--) {
        x[at + j] -= kernels.dot(l.values(), l.at(j + 1, j), x, at + j + 1, n - j - 1);
        x[at + j] /= l.get(j, j);
      }
    }
  }

  /** Adds α·op(A)·w to the vector that starts at {@code out[at]}. */
  private static void addProduct(double alpha, Matrix a, Op op, Line w, double[] out, int at) {
    if (op == Op.PLAIN) {
      addColumns(alpha, a, w, out, at);
      return;
    }
    double[] values = a.values();
    for (int j = 0; j < a.columns(); j++) {
      double sum = 0;
      for (int i = 0, from = a.at(0, j); i < a.rows(); i++) {
        sum += values[from + i] * w.get(i);
      }
      out[at + j] += alpha * sum;
    }
  }

  /**
   * Adds α·A·w, four columns at a time, so that each sum is loaded and stored a quarter as often.
   */
  private static void addColumns(double alpha, Matrix a, Line w, double[] out, int at) {
    int k = 0;
    for (; k + 4 <= a.columns(); k += 4) {
      addFourColumns(alpha, a, k, w, out, at);
    }
    for (; k < a.columns(); k++) {
      VectorKernels.scalar().axpy(alpha * w.get(k), a.values(), a.at(0, k), out, at, a.rows());
    }
  }

  private static void addFourColumns(double alpha, Matrix a, int k, Line w, double[] out, int at) {
    double[] values = a.values();
    double w0 = alpha * w.get(k);
    double w1 = alpha * w.get(k + 1);
    double w2 = alpha * w.get(k + 2);
    double w3 = alpha * w.get(k + 3);
    int a0 = a.at(0, k);
    int a1 = a.at(0, k + 1);
    int a2 = a.at(0, k + 2);
    int a3 = a.at(0, k + 3);
    for (int i = 0, rows = a.rows(); i < rows; i++) {
      out[at + i] +=
          (w0 * values[a0 + i] + w1 * values[a1 + i]) + (w2 * values[a2 + i] + w3 * values[a3 + i]);
    }
  }

  private static void divide(double[] x, int at, int length, double pivot) {
    double inverse = 1 / pivot;
    for (int i = at; i < at + length; i++) {
      x[i] *= inverse;
    }
  }

  /** A row or a column of a matrix. */
  private record Line(double[] values, int offset, int step) {
    static Line row(Matrix a, int i) {
      return new Line(a.values(), a.at(i, 0), a.stride());
    }

    static Line column(Matrix a, int j) {
      return new Line(a.values(), a.at(0, j), 1);
    }

    /** Column j of op(A). */
    static Line of(Matrix a, Op op, int j) {
      return op == Op.PLAIN ? column(a, j) : row(a, j);
    }

    double get(int k) {
      return values[offset + k * step];
    }
  }
}
