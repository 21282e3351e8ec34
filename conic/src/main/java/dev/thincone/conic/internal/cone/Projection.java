package dev.thincone.conic.internal.cone;

import dev.thincone.conic.internal.normal.NormalWeights;

/**
 * The proximal map of some cones and their curvature, with its Jacobian at the last point. Every
 * vector spans the whole form, and a projection touches only its own part.
 */
public interface Projection {
  /** Sets out to the x in the cones that minimises σ·½Σqⱼxⱼ² + ½‖x − v‖². */
  void project(double[] v, double sigma, double[] out);

  /** Applies the map that defines the norm; then v stands for that map of the point to project. */
  default double[] lowered(double[] x) {
    return x;
  }

  /** Sets out = J·in. */
  void differentiate(double[] in, double[] out);

  /** Writes J, or on a semidefinite block an estimate of its diagonal. */
  void weigh(NormalWeights weights);
}
