package dev.thincone.eigen.internal;

/**
 * BLAS and LAPACK, in place. Of a symmetric or triangular matrix, called {@code lower} here, only
 * the lower triangle is read or written. Any dimension may be zero, and outputs overlap no input.
 * Implementations may be called from several threads at once.
 */
public interface Blas {
  /** Whether a matrix is taken as it is. */
  enum Op {
    PLAIN,
    TRANSPOSED
  }

  /** From which side a triangular matrix acts. */
  enum Side {
    LEFT,
    RIGHT
  }

  /** A symmetric matrix in tridiagonal form, from which single eigenvectors are cheap. */
  interface Reduced {
    /** All eigenvalues, in increasing order. */
    double[] values();

    /** Fills {@code out} with the orthonormal eigenvectors numbered from {@code first} on. */
    void vectors(int first, Matrix out);
  }

  /** Sets C = α·op(A)·op(B) + βC. */
  void multiply(double alpha, Matrix a, Op opA, Matrix b, Op opB, double beta, Matrix c);

  /** Sets C = SB for a symmetric S. */
  void multiplySymmetric(Matrix lower, Matrix b, Matrix c);

  /** Sets S = α·op(A)·op(A)ᵀ + βS. */
  void addSquare(double alpha, Matrix a, Op op, double beta, Matrix lower);

  /** Sets S = α(ABᵀ + BAᵀ) + βS. */
  void addSymmetrised(double alpha, Matrix a, Matrix b, double beta, Matrix lower);

  /** Multiplies B by op(L). */
  void multiplyTriangular(Side side, Matrix lower, Op op, Matrix b);

  /** Multiplies B by the inverse of op(L). */
  void solveTriangular(Side side, Matrix lower, Op op, Matrix b);

  /** Replaces S by L with S = LLᵀ. Returns false, and leaves S spoilt, if it is not definite. */
  boolean cholesky(Matrix lower);

  /**
   * The eigenvalues, in increasing order. The whole matrix is replaced by the eigenvectors.
   *
   * @throws ArithmeticException if an entry is not finite; so do the next two methods
   */
  double[] decompose(Matrix lower);

  /** The eigenvalues, in increasing order. The matrix is spoilt. */
  double[] eigenvalues(Matrix lower);

  /** Reduces the matrix in place; it must stay untouched while the result is in use. */
  Reduced reduce(Matrix lower);
}
