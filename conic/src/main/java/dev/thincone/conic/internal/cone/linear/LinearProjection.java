package dev.thincone.conic.internal.cone.linear;

import dev.thincone.conic.internal.cone.ConeGroup;
import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.normal.NormalWeights;
import dev.thincone.core.internal.kernel.VectorKernels;

/** The projection of free or of nonnegative variables. */
final class LinearProjection implements Projection {
  private final int from;
  private final int free;
  private final double[] q;
  private final double[] slopes;

  LinearProjection(ConicForm form, ConeGroup variables) {
    from = variables.start(0);
    free = form.cones().free();
    q = form.q();
    slopes = new double[variables.end()];
  }

  @Override
  public void project(double[] v, double sigma, double[] out) {
    for (int j = from; j < slopes.length; j++) {
      slopes[j] = j < free || v[j] > 0 ? 1 / (1 + sigma * q[j]) : 0;
      out[j] = slopes[j] * v[j];
    }
  }

  @Override
  public void differentiate(double[] in, double[] out) {
    VectorKernels.scalar().multiply(slopes, from, in, from, out, from, slopes.length - from);
  }

  @Override
  public void weigh(NormalWeights weights) {
    System.arraycopy(slopes, from, weights.diagonal(), from, slopes.length - from);
  }
}
