package dev.thincone.conic.internal.form;

/**
 * A point of a {@link ConicForm}, or a ray of it. Both x and z lie in their cones.
 *
 * @param weight the multiple of b and c in its equations: 1 for a point, and 0 for a ray
 */
public record Iterate(double[] x, double[] y, double[] z, double weight) {
  /** A ray that shows no x to be feasible, if Aᵀy + z = 0 and bᵀy is positive. */
  public static Iterate dualRay(double[] y, double[] z) {
    return new Iterate(new double[z.length], y, z, 0);
  }

  /** A ray that shows no y to be feasible, if Ax = 0, q∘x = 0 and cᵀx is negative. */
  public static Iterate primalRay(double[] x, int height) {
    return new Iterate(x, new double[height], new double[x.length], 0);
  }
}
