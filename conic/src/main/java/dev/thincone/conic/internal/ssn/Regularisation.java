package dev.thincone.conic.internal.ssn;

/**
 * The ε of a Newton system. It vanishes with the gradient, and its factor grows when steps are cut
 * short, which bends the next one towards the gradient.
 */
public final class Regularisation {
  private static final double FIRST = 1e-2;
  private static final double LEAST = 1e-8;
  private static final double MOST = 1e2;

  /** The factor by which a full step relaxes it, and a cut one tightens it at the least. */
  private static final double CHANGE = 2;

  /** A step shorter than this tightens it no further. */
  private static final double SHORTEST = 1e-2;

  private double factor = FIRST;

  /** The ε beside σ·AJAᵀ, over σ. */
  public double at(double gradientNorm) {
    return factor * Math.min(1, gradientNorm);
  }

  public void record(double stepLength) {
    double change =
        stepLength == 1 ? 1 / CHANGE : CHANGE / Math.sqrt(Math.max(stepLength, SHORTEST));
    factor = Math.max(LEAST, Math.min(MOST, factor * change));
  }
}
