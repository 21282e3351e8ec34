package dev.thincone.conic.internal.cone;

import dev.thincone.conic.internal.normal.NormalWeights;

/**
 * The projection on some cones, as the proximal map of their quadratic terms, with its generalised
 * Jacobian J at the point last projected. Every vector spans the whole form, and a projection
 * touches only its own part.
 */
public interface Projection {
  /** Sets out to the x in the cones that minimises σ·½Σqⱼxⱼ² + ½‖x − v‖². */
  void project(double[] v, double sigma, double[] out);

  /**
   * Returns Hx, for a projection in the norm √(xᵀHx). The argument v of {@link #project} is then H
   * times the point to project.
   */
  default double[] lowered(double[] x) {
    return x;
  }

  /** Sets out = J·in. */
  void differentiate(double[] in, double[] out);

  /** Writes J, or on a semidefinite block an estimate of its diagonal. */
  void weigh(NormalWeights weights);
}
