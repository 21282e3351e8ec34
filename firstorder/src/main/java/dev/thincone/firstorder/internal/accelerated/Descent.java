package dev.thincone.firstorder.internal.accelerated;

/** The test of a line search: that ψ stays below its tangent plus curvature·‖move‖². */
public final class Descent {
  /** Below this share of the values, their difference is mostly rounding. */
  public static final double BLUR = 1e-10;

  private Descent() {}

  /** Where the values cannot tell, the gradients do; for a quadratic the two tests are the same. */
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
