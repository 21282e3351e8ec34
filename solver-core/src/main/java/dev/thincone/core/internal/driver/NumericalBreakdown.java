package dev.thincone.core.internal.driver;

/**
 * A method cannot go on in floating point, as when a matrix has overflowed. The driver counts this
 * as a stall and keeps the best point; any other exception is a bug or a listener's, and
 * propagates.
 */
public final class NumericalBreakdown extends ArithmeticException {
  private static final long serialVersionUID = 1;

  /** The message says what has failed. */
  public NumericalBreakdown(String message) {
    super(message);
  }
}
