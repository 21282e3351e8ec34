package dev.thincone.conic.internal.ssn;

/**
 * The ε of a Newton system. It vanishes with the gradient, and its factor grows when steps are cut
 * short, which bends the next one towards the gradient.
 */
public final class Regularisation {
  private static final double INITIAL_FACTOR = 1e-2;
  private static final double MIN_FACTOR = 1e-8;
  private static final double MAX_FACTOR = 1e2;

  /** A full step divides the factor by this, and a cut step multiplies it by at least this. */
  private static final double CHANGE = 2;

  /** A shorter step raises the factor only as much as one of this length. */
  private static final double MIN_STEP_LENGTH = 1e-2;

  private double factor = INITIAL_FACTOR;

  /** Returns ε/σ for the Newton matrix σ·AJAᵀ + εI. */
  public double at(double gradientNorm) {
    return factor * Math.min(1, gradientNorm);
  }

  public void record(double stepLength) {
    double change =
        stepLength == 1 ? 1 / CHANGE : CHANGE / Math.sqrt(Math.max(stepLength, MIN_STEP_LENGTH));
    factor = Math.max(MIN_FACTOR, Math.min(MAX_FACTOR, factor * change));
  }
}
