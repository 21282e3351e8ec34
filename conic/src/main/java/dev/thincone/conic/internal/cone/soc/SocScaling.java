package dev.thincone.conic.internal.cone.soc;

import dev.thincone.conic.internal.cone.ConeGroup;
import dev.thincone.conic.internal.cone.Scaling;
import dev.thincone.conic.internal.normal.NormalWeights;
import java.util.Arrays;

/**
 * The Nesterov–Todd scaling of all second-order cones. The square root R of G has the eigenvalues
 * ηρ and η/ρ on (1, ±ω), and η on the rest; the scaled point is λ = Rz = R⁻¹x.
 */
final class SocScaling implements Scaling {
  private final ConeGroup cones;
  private final double[] eta;
  private final double[] rho;

  /** Each cone's square root of λ₀² − ‖λ₁‖², kept because the difference cancels. */
  private final double[] radius;

  private final double[] axes;
  private final double[] lambda;
  private final double[] scaledDx;
  private final double[] scaledDz;

  SocScaling(ConeGroup cones) {
    this.cones = cones;
    eta = new double[cones.count()];
    rho = new double[eta.length];
    radius = new double[eta.length];
    axes = new double[eta.length == 0 ? 0 : cones.end()];
    lambda = new double[axes.length];
    scaledDx = new double[axes.length];
    scaledDz = new double[axes.length];
  }

  @Override
  public int degree() {
    return eta.length;
  }

  @Override
  public void centre(double[] x) {
    for (int k = 0; k < eta.length; k++) {
      x[cones.start(k)] = 1;
    }
  }

  @Override
  public boolean update(double[] x, double[] z, double mu, NormalWeights weights) {
    for (int k = 0; k < eta.length; k++) {
      if (!updateCone(k, x, z)) {
        return false;
      }
      double square = eta[k] * eta[k];
      Arrays.fill(weights.diagonal(), cones.start(k), cones.start(k + 1), square);
      weights.up()[k] = square * (rho[k] * rho[k] - 1);
      weights.down()[k] = square * (1 / (rho[k] * rho[k]) - 1);
    }
    System.arraycopy(axes, 0, weights.axes(), 0, axes.length);
    return true;
  }

  private boolean updateCone(int k, double[] x, double[] z) {
    int head = cones.start(k);
    int end = cones.start(k + 1);
    double xRadius = radiusOf(k, x);
    double zRadius = radiusOf(k, z);
    if (!(xRadius > 0 && zRadius > 0)) {
      return false;
    }
    double x0 = x[head] / xRadius;
    double z0 = z[head] / zRadius;
    double gamma =
        Math.sqrt(Math.max(1, (1 + x0 * z0 + tailDot(k, x, z) / (xRadius * zRadius)) / 2));
    for (int j = head + 1; j < end; j++) {
      axes[j] = (x[j] / xRadius - z[j] / zRadius) / (2 * gamma);
    }
    double tail = Math.sqrt(tailDot(k, axes, axes));
    eta[k] = Math.sqrt(xRadius / zRadius);
    rho[k] = tail + Math.sqrt(1 + tail * tail);
    radius[k] = Math.sqrt(xRadius * zRadius);
    lambda[head] = radius[k] * gamma;
    double share = radius[k] / (x0 + z0 + 2 * gamma);
    for (int j = head + 1; j < end; j++) {
      axes[j] = tail > 0 ? axes[j] / tail : 0;
      lambda[j] = share * ((gamma + z0) * x[j] / xRadius + (gamma + x0) * z[j] / zRadius);
    }
    return true;
  }

  @Override
  public void apply(double[] in, double[] out) {
    for (int k = 0; k < eta.length; k++) {
      stretch(k, eta[k] * eta[k], rho[k] * rho[k], in, out);
    }
  }

  @Override
  public void predict(double[] target) {
    correct(0, 0, target);
  }

  /** Solves λ ∘ t = μe − dx̃ ∘ dz̃ in the cone's Jordan algebra; the target is R(t − λ). */
  @Override
  public void correct(double mu, double share, double[] target) {
    for (int k = 0; k < eta.length; k++) {
      int head = cones.start(k);
      int end = cones.start(k + 1);
      double first =
          mu - share * (scaledDx[head] * scaledDz[head] + tailDot(k, scaledDx, scaledDz));
      for (int j = head + 1; j < end; j++) {
        target[j] = -share * (scaledDx[head] * scaledDz[j] + scaledDz[head] * scaledDx[j]);
      }
      double t0 = (lambda[head] * first - tailDot(k, lambda, target)) / (radius[k] * radius[k]);
      target[head] = t0 - lambda[head];
      for (int j = head + 1; j < end; j++) {
        target[j] = (target[j] - t0 * lambda[j]) / lambda[head] - lambda[j];
      }
      stretch(k, eta[k], rho[k], target, target);
    }
  }

  @Override
  public double inverseStep(double[] dx, double[] dz) {
    double inverse = 0;
    for (int k = 0; k < eta.length; k++) {
      stretch(k, 1 / eta[k], 1 / rho[k], dx, scaledDx);
      stretch(k, eta[k], rho[k], dz, scaledDz);
      inverse = Math.max(inverse, Math.max(inverseStep(k, scaledDx), inverseStep(k, scaledDz)));
    }
    return inverse;
  }

  /** Minus the smaller eigenvalue of d, seen from the frame in which λ is the identity. */
  private double inverseStep(int k, double[] d) {
    int head = cones.start(k);
    double first = (lambda[head] * d[head] - tailDot(k, lambda, d)) / radius[k];
    double along = (first + d[head]) / (lambda[head] + radius[k]);
    double squares = 0;
    for (int j = head + 1; j < cones.start(k + 1); j++) {
      squares += (d[j] - along * lambda[j]) * (d[j] - along * lambda[j]);
    }
    return (Math.sqrt(squares) - first) / radius[k];
  }

  /** Multiplies by scale·ratio along (1, ω), scale/ratio along (1, −ω), and scale across them. */
  private void stretch(int k, double scale, double ratio, double[] in, double[] out) {
    int head = cones.start(k);
    double along = tailDot(k, axes, in);
    double up = ratio * (in[head] + along) / 2;
    double down = (in[head] - along) / (2 * ratio);
    out[head] = scale * (up + down);
    for (int j = head + 1; j < cones.start(k + 1); j++) {
      out[j] = scale * (in[j] - along * axes[j] + (up - down) * axes[j]);
    }
  }

  /** NaN or zero unless x is inside the cone. */
  private double radiusOf(int k, double[] x) {
    double head = x[cones.start(k)];
    double tail = Math.sqrt(tailDot(k, x, x));
    return Math.sqrt(head - tail) * Math.sqrt(head + tail);
  }

  private double tailDot(int k, double[] x, double[] y) {
    double sum = 0;
    for (int j = cones.start(k) + 1, end = cones.start(k + 1); j < end; j++) {
      sum += x[j] * y[j];
    }
    return sum;
  }
}
