package dev.thincone.conic.internal.quadratic;

import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.normal.NormalWeights;

/** A projection in the norm ‖W^½·X·W^½‖ of the form's one semidefinite block. */
final class MetricProjection implements Projection {
  private final Projection plain;
  private final Metric metric;

  MetricProjection(Projection plain, Metric metric) {
    this.plain = plain;
    this.metric = metric;
  }

  @Override
  public void project(double[] v, double sigma, double[] out) {
    plain.project(metric.inverseRoot(v), sigma, out);
    System.arraycopy(metric.inverseRoot(out), 0, out, 0, out.length);
  }

  @Override
  public void differentiate(double[] in, double[] out) {
    plain.differentiate(metric.inverseRoot(in), out);
    System.arraycopy(metric.inverseRoot(out), 0, out, 0, out.length);
  }

  @Override
  public void weigh(NormalWeights weights) {
    plain.weigh(weights);
    metric.divide(weights.diagonal());
  }

  @Override
  public double[] lowered(double[] x) {
    return metric.times(x);
  }
}
