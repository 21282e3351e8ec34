package dev.thincone.firstorder.internal.accelerated;

/**
 * The sufficient-decrease test of backtracking: ψ(to) ≤ ψ(from) + ⟨∇ψ(from), d⟩ + curvature·‖d‖²,
 * with d = to − from.
 */
public final class Descent {
  /**
   * A difference of function values below this fraction of 1 + |value| is treated as rounding
   * error.
   */
  public static final double BLUR = 1e-10;

  private Descent() {}

  /**
   * Whether the test holds. If it fails only within rounding error, the change of gradient decides
   * instead; for a quadratic the two tests are equivalent.
   */
  static boolean holds(
      double[] from,
      double valueFrom,
      double[] gradientFrom,
      double[] to,
      double valueTo,
      double[] gradientTo,
      double curvature) {
    double slope = 0;
    double bend = 0;
    double squares = 0;
    for (int i = 0; i < from.length; i++) {
      double move = to[i] - from[i];
      slope += move * gradientFrom[i];
      bend += move * (gradientTo[i] - gradientFrom[i]);
      squares += move * move;
    }
    double excess = valueTo - valueFrom - slope - curvature * squares;
    return excess <= 0
        || (bend / 2 <= curvature * squares && excess <= BLUR * (1 + Math.abs(valueFrom)));
  }
}
