package dev.thincone.eigen.internal.blas;

import dev.thincone.core.Backend;
import dev.thincone.eigen.internal.backend.Backends;
import java.util.function.Consumer;

/** Dense operations on row-major arrays. Implementations are stateless and leave inputs intact. */
public interface DenseAlgebra {
  /**
   * The back end of that name. A library is loaded when it is first needed.
   *
   * @param threads caps OpenBLAS, for the whole process
   * @param notices told when pure Java must stand in for a native library
   * @throws IllegalArgumentException if a native back end was asked for and cannot be loaded
   */
  static DenseAlgebra of(Backend backend, int threads, Consumer<String> notices) {
    return Backends.choose(backend, threads, notices);
  }

  /** All eigenpairs of a finite symmetric matrix of order n. */
  Spectrum decompose(double[] matrix, int n);

  /**
   * The product of a {@code rows} × {@code inner} and an {@code inner} × {@code columns} matrix.
   */
  double[] multiply(double[] a, double[] b, int rows, int inner, int columns);

  /** The Gram matrix AᵀA of a {@code rows} × {@code columns} matrix. */
  double[] gram(double[] a, int rows, int columns);
}
