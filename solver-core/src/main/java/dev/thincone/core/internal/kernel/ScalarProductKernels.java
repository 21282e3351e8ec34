package dev.thincone.core.internal.kernel;

import dev.thincone.core.internal.matrix.Panel;

/** {@link ProductKernels} in plain loops, which keep a tile of 2 × 4 sums in registers. */
final class ScalarProductKernels implements ProductKernels {
  static final ProductKernels INSTANCE = new ScalarProductKernels();

  private ScalarProductKernels() {}

  /** With an odd number of rows, the last is computed twice and stored twice. */
  @Override
  public void addProduct(
      double[] a, int at, int rowStep, int columnStep, Panel b, int from, Panel out) {
    double[] x = b.values();
    double[] sums = out.values();
    for (int i = 0; i < out.rows(); i += 2) {
      int j = Math.min(i + 1, out.rows() - 1);
      for (int c = from; c < out.stride(); c += 4) {
        int first = out.at(i) + c;
        int second = out.at(j) + c;
        double s0 = sums[first];
        double s1 = sums[first + 1];
        double s2 = sums[first + 2];
        double s3 = sums[first + 3];
        double t0 = sums[second];
        double t1 = sums[second + 1];
        double t2 = sums[second + 2];
        double t3 = sums[second + 3];
        for (int p = 0; p < b.rows(); p++) {
          double s = a[at + i * rowStep + p * columnStep];
          double t = a[at + j * rowStep + p * columnStep];
          int k = b.at(p) + c;
          s0 += s * x[k];
          s1 += s * x[k + 1];
          s2 += s * x[k + 2];
          s3 += s * x[k + 3];
          t0 += t * x[k];
          t1 += t * x[k + 1];
          t2 += t * x[k + 2];
          t3 += t * x[k + 3];
        }
        sums[first] = s0;
        sums[first + 1] = s1;
        sums[first + 2] = s2;
        sums[first + 3] = s3;
        sums[second] = t0;
        sums[second + 1] = t1;
        sums[second + 2] = t2;
        sums[second + 3] = t3;
      }
    }
  }
}
