package dev.thincone.core.internal.kernel;

/** {@link VectorKernels} in plain loops. */
final class ScalarVectorKernels implements VectorKernels {
  static final ScalarVectorKernels INSTANCE = new ScalarVectorKernels();

  private ScalarVectorKernels() {}

  /**
   * Keeps four partial sums: the JIT compiler may not reorder one sum, so each addition would wait.
   */
  @Override
  public double dot(double[] x, int xAt, double[] y, int yAt, int n) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int k = 0;
    for (; k < n - 3; k += 4) {
      s0 += x[xAt + k] * y[yAt + k];
      s1 += x[xAt + k + 1] * y[yAt + k + 1];
      s2 += x[xAt + k + 2] * y[yAt + k + 2];
      s3 += x[xAt + k + 3] * y[yAt + k + 3];
    }
    for (; k < n; k++) {
      s0 += x[xAt + k] * y[yAt + k];
    }
    return (s0 + s1) + (s2 + s3);
  }

  @Override
  public void axpy(double a, double[] x, int xAt, double[] y, int yAt, int n) {
    for (int k = 0; k < n; k++) {
      y[yAt + k] += a * x[xAt + k];
    }
  }

  @Override
  public void combine(
      double a,
      double[] x,
      int xAt,
      double b,
      double[] y,
      int yAt,
      double[] out,
      int outAt,
      int n) {
    for (int k = 0; k < n; k++) {
      out[outAt + k] = a * x[xAt + k] + b * y[yAt + k];
    }
  }

  @Override
  public void multiply(double[] x, int xAt, double[] y, int yAt, double[] out, int outAt, int n) {
    for (int k = 0; k < n; k++) {
      out[outAt + k] = x[xAt + k] * y[yAt + k];
    }
  }

  @Override
  public void addDescentProducts(DescentState state, int from, int to, double[] sums) {
    double[] g = state.g();
    double[] d = state.d();
    double[] t = state.trialGradient();
    double[] h = state.h();
    double td = 0;
    double tht = 0;
    double thg = 0;
    double tt = 0;
    double tg = 0;
    for (int k = from; k < to; k++) {
      double square = t[k] * t[k];
      double cross = t[k] * g[k];
      td += t[k] * d[k];
      tht += square * h[k];
      thg += cross * h[k];
      tt += square;
      tg += cross;
    }
    axpy(1, new double[] {td, tht, thg, tt, tg}, 0, sums, 0, sums.length);
  }

  @Override
  public void descend(
      DescentState state, double alpha, double a, double b, double c, int from, int to) {
    double[] x = state.x();
    double[] trial = state.trial();
    double[] g = state.g();
    double[] d = state.d();
    double[] t = state.trialGradient();
    double[] h = state.h();
    for (int k = from; k < to; k++) {
      double direction = a * d[k] + h[k] * (b * g[k] + c * t[k]);
      double moved = x[k] + alpha * (trial[k] - x[k]);
      g[k] += alpha * (t[k] - g[k]);
      d[k] = direction;
      x[k] = moved;
      trial[k] = moved + direction;
    }
  }
}
