package dev.thincone.eigen.internal.blas;

import dev.thincone.core.Backend;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.NumericalBreakdown;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.eigen.internal.backend.Backends;
import dev.thincone.eigen.internal.backend.LoadingLibrary;
import java.util.Arrays;
import java.util.function.Consumer;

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

    /**
     * Fills {@code out} with the orthonormal eigenvectors numbered from {@code first} on. Those of
     * two calls need not be orthogonal to each other where the calls share a cluster.
     */
    void vectors(int first, Matrix out);
  }

  /**
   * Loads a back end. {@code AUTO} is the first native one that loads, or else Java with a notice.
   * OpenBLAS has one limit on threads for the whole process; an instance sets it once, when it
   * first meets a matrix large enough for threads.
   *
   * @throws IllegalArgumentException if {@code threads < 1}, or the back end cannot be loaded
   */
  static Blas of(Backend backend, int threads, Consumer<String> notices) {
    return new RoutineBlas(Backends.library(backend, threads, notices));
  }

  /**
   * Like {@link #of}, but returns at once and loads on a daemon thread. The first use waits, and
   * notices and exceptions surface on its thread.
   */
  static Blas loading(Backend backend, int threads, Consumer<String> notices) {
    return new RoutineBlas(
        new LoadingLibrary(deferred -> Backends.library(backend, threads, deferred), notices));
  }

  /**
   * Like {@link #of}, for work that is mostly small. Under {@code AUTO}, a small {@link #decompose}
   * or product C = A·op(B) runs in Java, and a library is loaded only when something else is asked
   * for.
   */
  static Blas onDemand(Backend backend, int threads, Consumer<String> notices) {
    return new RoutineBlas(Backends.onDemand(backend, threads, notices));
  }

  /**
   * The same back end for a solve's own thread. When that solve must stop, or an operation could
   * not end in time, it throws {@link StepAbandoned} and leaves its output spoilt. Large operations
   * are cut into pieces for this, so their last bits may differ.
   */
  Blas stoppedBy(SolveContext context);

  /**
   * The back end for a job of this many multiply-adds in all. If that does not repay loading a
   * library {@link #onDemand}, then {@link #multiply}, {@link #addSquare}, {@link #solveTriangular}
   * and {@link #cholesky} run as plain loops, which serves a sparse factor.
   */
  Blas forWork(double multiplyAdds);

  /** Whether {@link #reduce} takes under a second or so at this order. */
  boolean reducesQuickly(int order);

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
   * @throws NumericalBreakdown if an entry is not finite; so do the next two methods
   */
  double[] decompose(Matrix lower);

  /** The eigenvalues, in increasing order. The matrix is spoilt. */
  double[] eigenvalues(Matrix lower);

  /** Reduces the matrix in place; it must stay untouched while the result is in use. */
  Reduced reduce(Matrix lower);

  /** All eigenpairs of a symmetric matrix of order n, which is left as it is. */
  default Spectrum spectrum(double[] symmetric, int n) {
    double[] vectors = Arrays.copyOf(symmetric, n * n);
    return new Spectrum(decompose(Matrix.in(vectors, n, n)), vectors);
  }

  /** Returns AB, for an m × k A and a k × n B. All three are stored by rows. */
  default double[] product(double[] a, double[] b, int m, int k, int n) {
    Matrix transposed = Matrix.zeros(n, m);
    multiply(1, Matrix.in(b, n, k), Op.PLAIN, Matrix.in(a, k, m), Op.PLAIN, 0, transposed);
    return transposed.values();
  }

  /** Returns the whole of AᵀA, for an m × n A that is stored by rows. */
  default double[] gram(double[] a, int m, int n) {
    Matrix transposed = Matrix.in(a, n, m);
    Matrix gram = Matrix.zeros(n, n);
    multiply(1, transposed, Op.PLAIN, transposed, Op.TRANSPOSED, 0, gram);
    return gram.values();
  }
}
