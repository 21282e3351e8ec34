package dev.thincone.core;

/** The set that one block of X lies in. Later releases may add cones. */
public enum Cone {
  /** Real symmetric positive semidefinite matrices. */
  SEMIDEFINITE,
  /** Vectors, or diagonal matrices, with nonnegative entries: the variables of a linear program. */
  NONNEGATIVE,
  /**
   * Complex Hermitian positive semidefinite matrices, X = UUᴴ. A complex vector of order n is held
   * as 2n numbers, each real part followed by its imaginary part; so is each column of U.
   */
  HERMITIAN,
  /** All vectors. */
  FREE,
  /** Vectors with lᵢ ≤ xᵢ ≤ uᵢ, as {@link ProblemBuilder#setBounds} gives them. */
  BOX,
  /** Vectors with x₀ ≥ ‖(x₁, x₂, …)‖₂. */
  SECOND_ORDER,
  /** Vectors of order two or more with 2x₀x₁ ≥ ‖(x₂, x₃, …)‖₂², x₀ ≥ 0 and x₁ ≥ 0. */
  ROTATED_SECOND_ORDER;

  /** Whether the block is a matrix, held as a factor; if not, it is a vector. */
  public boolean isMatrix() {
    return switch (this) {
      case SEMIDEFINITE, HERMITIAN -> true;
      case NONNEGATIVE, FREE, BOX, SECOND_ORDER, ROTATED_SECOND_ORDER -> false;
    };
  }
}
