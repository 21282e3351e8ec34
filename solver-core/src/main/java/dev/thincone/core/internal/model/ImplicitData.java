package dev.thincone.core.internal.model;

import dev.thincone.core.internal.kernel.Panel;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.kernel.Workers;

/** A block's share of C and of the first {@link #rowCount} rows, known only by its action. */
public interface ImplicitData {
  /** The number of leading rows that this data contributes to. */
  int rowCount();

  /** About how many multiply-adds one product with one vector costs. */
  long work();

  /** Adds ⟨Aᵢ, UUᵀ⟩ to {@code values[i]} for each row, and returns ⟨C, UUᵀ⟩. */
  double addValues(Panel u, double[] values, Workers workers);

  /** Adds (c·C + Σ wᵢAᵢ) U to the matrix that has U's shape and position in {@code out}. */
  void addProduct(double c, double[] w, Panel u, double[] out, Workers workers);

  /** Adds ‖Aᵢ‖_F², or an estimate of it, to {@code squares[i]}. */
  void addSquaredRowNorms(double[] squares);

  /**
   * Adds an estimate of ‖AᵢU‖² to {@code squares[i]}, for a U near a solution whose rows have this
   * mean squared length. The share {@code evenness} of it is the value for a random such U.
   */
  default void addJacobianSquares(double meanSize, double evenness, double[] squares) {
    double[] norms = new double[rowCount()];
    addSquaredRowNorms(norms);
    VectorKernels.scalar().axpy(meanSize, norms, 0, squares, 0, norms.length);
  }

  /** Whether this data may contribute to C. */
  boolean mayHaveObjective();

  /** A lower bound on max|Cᵢⱼ|. */
  double objectiveEntryBound();
}
