package dev.thincone.conic.internal.cone.linear;

import dev.thincone.conic.internal.cone.ConeGroup;
import dev.thincone.conic.internal.cone.Scaling;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.normal.NormalWeights;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Norms;
import java.util.Arrays;

/**
 * The scaling of free or of nonnegative variables. G takes in their curvature: G = 1 / (z/x + q).
 *
 * <p>A free variable would have an infinite G. It gets a proximal term that vanishes with μ, as if
 * it had a distant bound, and so the normal equations stay definite. Iterative refinement takes the
 * term out again.
 */
final class LinearScaling implements Scaling {
  /**
   * A free variable's proximal weight, as a fraction of the z/x that a nonnegative variable of the
   * same size has on the central path.
   */
  private static final double PROXIMAL_WEIGHT = 1e-2;

  private final int from;

  /** The end of the free variables, and the start of the nonnegative ones. */
  private final int free;

  private final double[] q;
  private final double[] g;
  private final double[] products;
  private double[] x = {};
  private double[] z = {};

  LinearScaling(ConicForm form, ConeGroup variables) {
    from = variables.start(0);
    free = form.cones().free();
    q = form.q();
    g = new double[variables.end()];
    products = new double[variables.end()];
  }

  @Override
  public int degree() {
    return g.length - free;
  }

  @Override
  public void centre(double[] point) {
    Arrays.fill(point, free, g.length, 1);
  }

  @Override
  public boolean update(double[] primal, double[] slack, double mu, NormalWeights weights) {
    x = primal;
    z = slack;

    double floor = from < free ? mu + Norms.squared(x) / x.length : mu;
    for (int j = from; j < free; j++) {
      g[j] = 1 / (q[j] > 0 ? q[j] : PROXIMAL_WEIGHT * mu / (x[j] * x[j] + floor));
    }
    for (int j = free; j < g.length; j++) {
      if (!(x[j] > 0 && z[j] > 0)) {
        return false;
      }
      g[j] = x[j] / (z[j] + q[j] * x[j]);
    }
    System.arraycopy(g, from, weights.diagonal(), from, g.length - from);
    return true;
  }

  @Override
  public void apply(double[] in, double[] out) {
    VectorKernels.scalar().multiply(g, from, in, from, out, from, g.length - from);
  }

  @Override
  public void predict(double[] target) {
    correct(0, 0, target);
  }

  @Override
  public void correct(double mu, double share, double[] target) {
    for (int j = free; j < g.length; j++) {
      target[j] = g[j] * ((mu - share * products[j]) / x[j] - z[j]);
    }
  }

  @Override
  public double inverseStep(double[] dx, double[] dz) {
    double inverse = 0;
    for (int j = free; j < g.length; j++) {
      products[j] = dx[j] * dz[j];
      inverse = Math.max(inverse, -Math.min(dx[j] / x[j], dz[j] / z[j]));
    }
    return inverse;
  }
}
