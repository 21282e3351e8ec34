package dev.thincone.core;

import java.util.OptionalDouble;

/**
 * An immutable conic program: minimise or maximise ⟨C, X⟩, and any convex quadratic term, over
 * block-diagonal X, each block in its {@link Cone}, subject to rows ⟨Aᵢ, X⟩ =, ≤ or ≥ bᵢ, ranges,
 * and optionally tr X ≤ τ. Blocks, rows and matrix indices count from zero. Not for implementation
 * outside Thincone.
 */
public interface Problem {
  /** Starts an empty problem. */
  static ProblemBuilder builder(Sense sense) {
    return new ProblemBuilder(sense);
  }

  /** The direction of the objective. */
  Sense sense();

  /** The number of blocks of X. */
  int blockCount();

  /** The cone of one block. */
  Cone cone(int block);

  /** The order n of one block. */
  int order(int block);

  /** The number m of rows. */
  int rowCount();

  /** The relation of one row. */
  Relation relation(int row);

  /** The right-hand side bᵢ of one row; of a range, the lower end. */
  double rightHandSide(int row);

  /** The least value that a row allows; may be infinite. */
  double lowerLimit(int row);

  /** The greatest value that a row allows; may be infinite. */
  double upperLimit(int row);

  /** The bound τ on the trace of X, summed over all blocks, if there is one. */
  OptionalDouble traceBound();

  /**
   * The same problem with tr X ≤ {@code bound} in place of any earlier bound. The data is shared.
   *
   * @throws IllegalArgumentException unless the bound is positive and finite, every block is
   *     semidefinite, Hermitian or nonnegative, no row is a range and the objective is linear
   */
  Problem withTraceBound(double bound);
}
