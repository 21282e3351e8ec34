package dev.thincone.core;

/** Whether the objective ⟨C, X⟩ is to be made small or large. */
public enum Sense {
  /** Minimise. The dual slack is Z = C − Σ yᵢAᵢ. */
  MINIMIZE,
  /** Maximise. The dual slack is Z = Σ yᵢAᵢ − C. */
  MAXIMIZE
}
