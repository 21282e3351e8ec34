package dev.thincone.core;

/**
 * One semidefinite block's share of C and of every Aᵢ, given as routines instead of entries. These
 * are the three inputs of §4.1 in Monteiro, Sujanani and Cifuentes, "A Low-Rank Augmented
 * Lagrangian Method for Large-Scale Semidefinite Programming".
 *
 * <p>A solve calls them from one thread at a time. They must not keep or change their inputs, and
 * must overwrite all of {@code out}. In a {@link Cone#HERMITIAN} block x is complex, and xᵀ means
 * xᴴ.
 */
public interface BlockOperator {
  /** Sets {@code out} = C x. */
  void applyObjective(double[] x, double[] out);

  /** Sets {@code out} = (Σ yᵢAᵢ) x, where y has one entry for each row of the problem. */
  void applyAdjoint(double[] y, double[] x, double[] out);

  /** Sets {@code out[i]} = xᵀAᵢx for each row i of the problem. */
  void evaluateRows(double[] x, double[] out);
}
