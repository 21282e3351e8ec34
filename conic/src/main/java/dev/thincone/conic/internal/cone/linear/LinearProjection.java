package dev.thincone.conic.internal.cone.linear;

import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.normal.NormalWeights;
import dev.thincone.core.internal.kernel.VectorKernels;

/** Free and nonnegative variables. */
public final class LinearProjection implements Projection {
  private final int free;
  private final double[] q;
  private final double[] slopes;

  public LinearProjection(ConicForm form) {
    free = form.cones().free();
    q = form.q();
    slopes = new double[q.length];
  }

  @Override
  public void project(double[] v, double sigma, double[] out) {
    for (int j = 0; j < q.length; j++) {
      slopes[j] = j < free || v[j] > 0 ? 1 / (1 + sigma * q[j]) : 0;
      out[j] = slopes[j] * v[j];
    }
  }

  @Override
  public void differentiate(double[] in, double[] out) {
    VectorKernels.scalar().multiply(slopes, 0, in, 0, out, 0, q.length);
  }

  @Override
  public void weigh(NormalWeights weights) {
    System.arraycopy(slopes, 0, weights.diagonal(), 0, q.length);
  }
}
