package dev.thincone.firstorder;

/** A closed convex function h whose proximal map is cheap. {@link Proxes} has the common ones. */
public interface Prox {
  /** Replaces x by the u that minimises step·h(u) + ½‖u − x‖². */
  void apply(double[] x, double step);

  /** The value h(x), for an x at which it is finite. */
  double value(double[] x);

  /** The least value of ⟨slope, x⟩ + h(x), or −∞ if that is unbounded or not known. */
  default double minimumWith(double[] slope) {
    return Double.NEGATIVE_INFINITY;
  }
}
