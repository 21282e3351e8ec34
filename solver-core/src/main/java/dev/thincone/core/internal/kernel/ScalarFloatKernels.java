package dev.thincone.core.internal.kernel;

import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.FloatPanel;

/** {@link FloatKernels} in plain loops. */
final class ScalarFloatKernels implements FloatKernels {
  static final ScalarFloatKernels INSTANCE = new ScalarFloatKernels();

  private ScalarFloatKernels() {}

  @Override
  public void pull(
      FloatPanel u, CsrPattern pattern, float[] weights, int from, int to, FloatPanel pulls) {
    float[] x = u.values();
    float[] g = pulls.values();
    int[] column = pattern.column();
    for (int i = from; i < to; i++) {
      for (int c = 0; c < u.stride(); c += 4) {
        float s0 = 0;
        float s1 = 0;
        float s2 = 0;
        float s3 = 0;
        for (int e = pattern.start()[i]; e < pattern.start()[i + 1]; e++) {
          int other = u.at(column[e]) + c;
          s0 += weights[e] * x[other];
          s1 += weights[e] * x[other + 1];
          s2 += weights[e] * x[other + 2];
          s3 += weights[e] * x[other + 3];
        }
        int at = pulls.at(i - from) + c;
        g[at] = s0;
        g[at + 1] = s1;
        g[at + 2] = s2;
        g[at + 3] = s3;
      }
    }
  }

  @Override
  public void dots(FloatPanel u, int from, int to, FloatPanel pulls, float[] out) {
    for (int t = 0; t < to - from; t++) {
      double square = 0;
      double along = 0;
      for (int c = 0; c < u.stride(); c++) {
        double g = pulls.values()[pulls.at(t) + c];
        square += g * g;
        along += g * u.values()[u.at(from + t) + c];
      }
      out[2 * t] = (float) square;
      out[2 * t + 1] = (float) along;
    }
  }

  @Override
  public double move(FloatPanel u, int from, int to, FloatPanel pulls, float[] factors) {
    float[] x = u.values();
    double sum = 0;
    for (int t = 0; t < to - from; t++) {
      float square = 0;
      for (int c = 0; c < u.stride(); c++) {
        int own = u.at(from + t) + c;
        float step = factors[3 * t] * x[own] + factors[3 * t + 1] * pulls.values()[pulls.at(t) + c];
        x[own] += step;
        square += step * step;
      }
      sum += factors[3 * t + 2] * square;
    }
    return sum;
  }
}
