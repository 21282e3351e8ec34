package dev.thincone.conic.internal.chordal;

import dev.thincone.conic.internal.form.Costs;

/** What one clique adds to an interior-point iteration, as {@link Costs} counts. */
final class CliqueCost {
  /** The forty or so calls of BLAS and LAPACK that a block takes, however small it is. */
  private static final double CALLS = 1e6;

  /** Computing one entry of the normal equations, placing it, and solving with it. */
  private static final double PER_ENTRY = 8 * Costs.SPARSE;

  private CliqueCost() {}

  /**
   * The block's own algebra, and its dense front in the normal equations.
   *
   * @param separator how many of its vertices it shares with its parent
   * @param constraints those that it has beside the equations with its parent
   */
  static double of(int order, int separator, double constraints) {
    double passedOn = equations(separator);
    double front = constraints + passedOn;
    return CALLS
        + Costs.block(order)
        + PER_ENTRY * front * front / 2
        + (front * front * front - passedOn * passedOn * passedOn) / 6;
  }

  /** The equations that tie two cliques with this many vertices in common. */
  static double equations(int separator) {
    return separator * (separator + 1.0) / 2;
  }
}
