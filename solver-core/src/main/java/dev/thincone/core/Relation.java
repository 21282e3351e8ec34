package dev.thincone.core;

/** How a row's value ⟨Aᵢ, X⟩ compares with its right-hand side bᵢ. */
public enum Relation {
  /** ⟨Aᵢ, X⟩ = bᵢ. */
  EQUAL,
  /** ⟨Aᵢ, X⟩ ≤ bᵢ. */
  AT_MOST,
  /** ⟨Aᵢ, X⟩ ≥ bᵢ. */
  AT_LEAST,
  /** lᵢ ≤ ⟨Aᵢ, X⟩ ≤ uᵢ, as {@link ProblemBuilder#addRange} makes it. */
  BETWEEN
}
