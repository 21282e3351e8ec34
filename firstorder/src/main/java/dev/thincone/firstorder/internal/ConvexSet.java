package dev.thincone.firstorder.internal;

import dev.thincone.core.internal.kernel.Norms;

/** A closed convex set. */
@FunctionalInterface
public interface ConvexSet {
  /** The Euclidean ball about the origin. */
  static ConvexSet ball(double radius) {
    return x -> {
      double norm = Norms.of(x);
      if (norm > radius) {
        for (int i = 0; i < x.length; i++) {
          x[i] *= radius / norm;
        }
      }
    };
  }

  /** Replaces x by the nearest point of the set. */
  void project(double[] x);
}
