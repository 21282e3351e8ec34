package dev.thincone.core.internal.restate;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.problem.Block;

/**
 * Factors a matrix block of a dual slack sign·(C − Σ yᵢAᵢ) as UUᵀ, which it need only be near. The
 * calls change no state of the solve, so a checkpoint may make them.
 */
public interface SquareRoots {
  /** A factor of the slack plus a multiple of I, not much larger than makes that definite. */
  DenseMatrix shifted(Block block, double sign, double[] y);

  /** A factor with few columns, for a start. */
  DenseMatrix truncated(Block block, double sign, double[] y);
}
