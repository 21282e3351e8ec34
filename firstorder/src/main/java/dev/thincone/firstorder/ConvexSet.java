package dev.thincone.firstorder;

/** A closed convex set. As a {@link Prox} it is zero on the set, and infinite elsewhere. */
@FunctionalInterface
public interface ConvexSet extends Prox {
  /** Replaces x by the nearest point of the set. */
  void project(double[] x);

  @Override
  default void apply(double[] x, double step) {
    project(x);
  }

  @Override
  default double value(double[] x) {
    return 0;
  }
}
