package dev.thincone.conic.internal.cone.soc;

import dev.thincone.conic.internal.cone.ConeGroup;
import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.normal.NormalWeights;
import dev.thincone.core.internal.kernel.VectorKernels;
import java.util.Arrays;

/**
 * The projection on all second-order cones. Inside a cone the Jacobian is I, and inside its polar
 * 0. Between them it is 1 along (1, ω), 0 along (1, −ω), and (1 + v₀/‖v₁‖)/2 across both, where ω =
 * v₁/‖v₁‖.
 */
final class SocProjection implements Projection {
  private final ConeGroup cones;
  private final double[] slopes;
  private final double[] axes;

  SocProjection(ConeGroup cones) {
    this.cones = cones;
    slopes = new double[cones.count()];
    axes = new double[slopes.length == 0 ? 0 : cones.end()];
  }

  @Override
  public void project(double[] v, double sigma, double[] out) {
    for (int k = 0; k < slopes.length; k++) {
      int head = cones.start(k);
      int end = cones.start(k + 1);
      double norm = Math.sqrt(tailDot(k, v, v));
      slopes[k] = norm <= Math.abs(v[head]) ? (v[head] > 0 ? 1 : 0) : (1 + v[head] / norm) / 2;
      out[head] = slopes[k] * Math.max(norm, v[head]);
      double inverse = isOnBoundary(k) ? 1 / norm : 0;
      for (int j = head + 1; j < end; j++) {
        out[j] = slopes[k] * v[j];
        axes[j] = inverse * v[j];
      }
    }
  }

  @Override
  public void differentiate(double[] in, double[] out) {
    for (int k = 0; k < slopes.length; k++) {
      int head = cones.start(k);
      double along = isOnBoundary(k) ? tailDot(k, axes, in) : 0;
      double up = up(k) * (in[head] + along) / 2;
      double down = down(k) * (in[head] - along) / 2;
      out[head] = slopes[k] * in[head] + up + down;
      for (int j = head + 1; j < cones.start(k + 1); j++) {
        out[j] = slopes[k] * in[j] + (up - down) * axes[j];
      }
    }
  }

  @Override
  public void weigh(NormalWeights weights) {
    System.arraycopy(axes, 0, weights.axes(), 0, axes.length);
    for (int k = 0; k < slopes.length; k++) {
      Arrays.fill(weights.diagonal(), cones.start(k), cones.start(k + 1), slopes[k]);
      weights.up()[k] = up(k);
      weights.down()[k] = down(k);
    }
  }

  private boolean isOnBoundary(int k) {
    return slopes[k] > 0 && slopes[k] < 1;
  }

  private double up(int k) {
    return isOnBoundary(k) ? 1 - slopes[k] : 0;
  }

  private double down(int k) {
    return isOnBoundary(k) ? -slopes[k] : 0;
  }

  private double tailDot(int k, double[] x, double[] y) {
    int from = cones.start(k) + 1;
    return VectorKernels.scalar().dot(x, from, y, from, cones.start(k + 1) - from);
  }
}
