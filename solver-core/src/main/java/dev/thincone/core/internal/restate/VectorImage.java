package dev.thincone.core.internal.restate;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.BlockTerms;
import dev.thincone.core.internal.problem.Entries;

/** A vector block as an affine image of a nonnegative or a semidefinite one. */
sealed interface VectorImage permits BoxImage, ConeImage {
  /** Writes a multiple of the linear part of the vector's entry i, in the new block's entries. */
  void write(int row, int i, double value, Entries.Visitor sink);

  /** The new block, with these terms. */
  Block build(BlockTerms terms);

  /** The vector at a point of the new block; along a ray, without the constant part. */
  double[] lift(DenseMatrix point, boolean ray);

  /** A point of the new block at which the vector is this, or near it. */
  DenseMatrix restrict(double[] x);
}
