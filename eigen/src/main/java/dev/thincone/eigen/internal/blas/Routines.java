package dev.thincone.eigen.internal.blas;

import dev.thincone.eigen.internal.blas.Blas.Op;
import dev.thincone.eigen.internal.blas.Blas.Side;

/**
 * The double-precision routines of one library, under their BLAS and LAPACK names and always on the
 * lower triangle. Shapes agree and no dimension is zero; a vector is a matrix of one column. LAPACK
 * routines find their own workspace and return their {@code info}.
 */
public interface Routines {
  /** Columns of workspace for blocked Householder routines; LAPACK uses no wider block. */
  int BLOCK = 64;

  /** The multiply-adds that OpenBLAS does in about half a second on two cores. */
  double NATIVE_CALL = 2e10;

  /** The most multiply-adds of {@code dgemm} for which a solve may go without polling. */
  double longestCall();

  void gemm(double alpha, Matrix a, Op opA, Matrix b, Op opB, double beta, Matrix c);

  void gemv(double alpha, Matrix a, Op op, Matrix x, double beta, Matrix y);

  void symm(Matrix a, Matrix b, Matrix c);

  void symv(Matrix a, Matrix x, Matrix y);

  void syrk(double alpha, Matrix a, Op op, double beta, Matrix c);

  void syr2k(double alpha, Matrix a, Matrix b, double beta, Matrix c);

  void trmm(Side side, Matrix a, Op op, Matrix b);

  void trmv(Matrix a, Op op, Matrix x);

  void trsm(Side side, Matrix a, Op op, Matrix b);

  void trsv(Matrix a, Op op, Matrix x);

  int potrf(Matrix a);

  int syevd(Matrix a, double[] values);

  int sytrd(Matrix a, double[] d, double[] e, double[] tau);

  /** Whether the library offers {@link #latrd}. */
  default boolean hasLatrd() {
    return false;
  }

  /** Reduces as many columns as W has. Their entries of e and τ start at {@code first}. */
  default void latrd(Matrix a, double[] e, double[] tau, int first, Matrix w) {
    throw new UnsupportedOperationException("dlatrd");
  }

  int sterf(double[] d, double[] e);

  /** Treats the tridiagonal matrix as one block. */
  int stein(double[] d, double[] e, double[] values, Matrix z);

  int stedc(double[] d, double[] e, Matrix z);

  int ormtr(Matrix a, double[] tau, Matrix c);

  /** The inner dimension of a product whose first factor is op(A). */
  static int inner(Matrix a, Op op) {
    return op == Op.PLAIN ? a.columns() : a.rows();
  }

  /** The doubles that {@code dsyevd} needs, with room for a blocked back-transformation. */
  static int syevdWork(int n) {
    return Math.toIntExact(1 + 6L * n + 2L * n * n + blockedWork(n));
  }

  /** The doubles that {@code dstedc} needs. */
  static int stedcWork(int n) {
    return Math.toIntExact(1 + 4L * n + (long) n * n);
  }

  /** The integers that those two need. */
  static int divideAndConquerIndices(int n) {
    return 3 + 5 * n;
  }

  /** The doubles with which {@code dsytrd} and {@code dormtr} work in blocks. */
  static int blockedWork(int n) {
    return (n + BLOCK + 1) * BLOCK;
  }
}
