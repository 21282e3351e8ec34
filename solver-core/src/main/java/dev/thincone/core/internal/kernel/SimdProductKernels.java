package dev.thincone.core.internal.kernel;

import static dev.thincone.core.internal.kernel.SimdLanes.LANES;
import static dev.thincone.core.internal.kernel.SimdLanes.SPECIES;
import static dev.thincone.core.internal.kernel.SimdLanes.fma;
import static dev.thincone.core.internal.kernel.SimdLanes.load;

import dev.thincone.core.internal.matrix.Panel;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link ProductKernels} on the Vector API. The loops keep the sums of four rows and two vectors of
 * columns in registers.
 */
final class SimdProductKernels implements ProductKernels {
  @Override
  public void addProduct(
      double[] a, int at, int rowStep, int columnStep, Panel b, int from, Panel out) {
    for (int c = from; c < out.stride(); c += 2 * LANES) {
      for (int i = 0; i < out.rows(); i += 4) {
        addTile(a, at, rowStep, columnStep, b, i, c, out);
      }
    }
  }

  /** At the edges, a partial tile repeats its last row or vector. */
  private static void addTile(
      double[] a, int at, int rowStep, int columnStep, Panel b, int i0, int c, Panel out) {
    int i1 = Math.min(i0 + 1, out.rows() - 1);
    int i2 = Math.min(i0 + 2, out.rows() - 1);
    int i3 = Math.min(i0 + 3, out.rows() - 1);
    int d = Math.min(c + LANES, out.stride() - LANES);
    double[] x = b.values();
    double[] sums = out.values();
    DoubleVector s0 = load(sums, out.at(i0) + c);
    DoubleVector s1 = load(sums, out.at(i1) + c);
    DoubleVector s2 = load(sums, out.at(i2) + c);
    DoubleVector s3 = load(sums, out.at(i3) + c);
    DoubleVector t0 = load(sums, out.at(i0) + d);
    DoubleVector t1 = load(sums, out.at(i1) + d);
    DoubleVector t2 = load(sums, out.at(i2) + d);
    DoubleVector t3 = load(sums, out.at(i3) + d);
    for (int p = 0; p < b.rows(); p++) {
      DoubleVector first = load(x, b.at(p) + c);
      DoubleVector second = load(x, b.at(p) + d);
      int column = at + p * columnStep;
      DoubleVector w0 = DoubleVector.broadcast(SPECIES, a[column + i0 * rowStep]);
      DoubleVector w1 = DoubleVector.broadcast(SPECIES, a[column + i1 * rowStep]);
      DoubleVector w2 = DoubleVector.broadcast(SPECIES, a[column + i2 * rowStep]);
      DoubleVector w3 = DoubleVector.broadcast(SPECIES, a[column + i3 * rowStep]);
      s0 = fma(w0, first, s0);
      s1 = fma(w1, first, s1);
      s2 = fma(w2, first, s2);
      s3 = fma(w3, first, s3);
      t0 = fma(w0, second, t0);
      t1 = fma(w1, second, t1);
      t2 = fma(w2, second, t2);
      t3 = fma(w3, second, t3);
    }
    s0.intoArray(sums, out.at(i0) + c);
    s1.intoArray(sums, out.at(i1) + c);
    s2.intoArray(sums, out.at(i2) + c);
    s3.intoArray(sums, out.at(i3) + c);
    t0.intoArray(sums, out.at(i0) + d);
    t1.intoArray(sums, out.at(i1) + d);
    t2.intoArray(sums, out.at(i2) + d);
    t3.intoArray(sums, out.at(i3) + d);
  }
}
