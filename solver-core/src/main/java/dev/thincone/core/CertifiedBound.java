package dev.thincone.core;

import java.util.Locale;

/**
 * A bound on a problem's optimum that allows for rounding: from below for a minimisation, and from
 * above for a maximisation. It holds for the data as stored in doubles.
 *
 * @param value the bound; infinite if there is none
 * @param failureProbability the chance, over the solver's own random numbers, that it does not hold
 */
public record CertifiedBound(double value, Proof proof, double failureProbability) {
  /** What the bound rests on. Later releases may add kinds. */
  public enum Proof {
    /** A Cholesky factorisation of each shifted matrix block of the slack has run to its end. */
    CHOLESKY,

    /** Lanczos's method from a random start, for a block too large to factor or not explicit. */
    PROBABILISTIC,

    /** The slack is outside its cone, if only by rounding, and nothing bounds the trace of X. */
    NONE;

    /** The name in lower case, as the command line prints it. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
