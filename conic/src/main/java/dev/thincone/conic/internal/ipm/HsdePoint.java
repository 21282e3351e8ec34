package dev.thincone.conic.internal.ipm;

import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.core.internal.matrix.Vectors;

/**
 * A point of the homogeneous self-dual embedding, or a direction in it. If τ is positive at the
 * end, (x, y, z) / τ is optimal; if κ is, x or y is a ray.
 */
record HsdePoint(double[] x, double[] y, double[] z, double tau, double kappa) {
  HsdePoint plus(double step, HsdePoint d) {
    return new HsdePoint(
        Vectors.sum(1, x, step, d.x),
        Vectors.sum(1, y, step, d.y),
        Vectors.sum(1, z, step, d.z),
        tau + step * d.tau,
        kappa + step * d.kappa);
  }

  double complementarity() {
    return Vectors.dot(x, z) + tau * kappa;
  }

  Iterate iterate() {
    return new Iterate(
        Vectors.scaled(1 / tau, x), Vectors.scaled(1 / tau, y), Vectors.scaled(1 / tau, z), 1);
  }
}
