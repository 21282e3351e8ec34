package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.eigen.internal.blas.Blas;
import org.jspecify.annotations.Nullable;

/**
 * The storage of the factors on one {@link Coupling}: one of S's order, and one in larger blocks.
 */
final class Factorisations {
  /**
   * The factorisations that a solve is expected to make, which decides whether a native library
   * pays.
   */
  private static final double EXPECTED_COUNT = 30;

  private final Coupling coupling;
  private final Blas blas;
  private final SolveContext context;
  private @Nullable BlockCholesky scalar;
  private @Nullable BlockCholesky wide;

  Factorisations(Coupling coupling, Blas blas, SolveContext context) {
    this.coupling = coupling;
    this.blas = blas;
    this.context = context;
  }

  Coupling coupling() {
    return coupling;
  }

  /** The matrix with blocks of this size, as its last user has left it. */
  BlockCholesky inBlocks(int size) {
    if (size == 1) {
      scalar = scalar == null ? allocate(1) : scalar;
      return scalar;
    }
    if (wide == null || wide.size() != size) {
      wide = null; // Its memory may be needed for the next.
      wide = allocate(size);
    }
    return wide;
  }

  private BlockCholesky allocate(int size) {
    return new BlockCholesky(coupling, size, backEnd(size), context);
  }

  /** The back end for factors with blocks of this size. */
  Blas backEnd(int size) {
    return blas.forWork(EXPECTED_COUNT * Math.pow(size, 3) * coupling.elimination().multiplyAdds())
        .stoppedBy(context);
  }
}
