package dev.thincone.core.internal.problem;

import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.parallel.Workers;

/** A block's share of C and of the first {@link #rowCount} rows, known only by its action. */
public interface ImplicitData {
  /** The products with the data. It owns its workspace, so it serves one solve. */
  interface Action {
    /** Adds ⟨Aᵢ, UUᵀ⟩ to {@code values[i]} for each row, and returns ⟨C, UUᵀ⟩. */
    double addValues(Panel u, double[] values);

    /** Adds (c·C + Σ wᵢAᵢ) U to the matrix that has U's shape and position in {@code out}. */
    void addProduct(double c, double[] w, Panel u, double[] out);

    /** The same, for the U of the {@link #addValues} just before, whose work it may reuse once. */
    default void addProductAfterValues(double c, double[] w, Panel u, double[] out) {
      addProduct(c, w, u, out);
    }
  }

  /** The products, on these threads. */
  Action action(Workers workers);

  /** The number of leading rows that this data contributes to. */
  int rowCount();

  /** About how many multiply-adds one product with one vector costs. */
  long work();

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
