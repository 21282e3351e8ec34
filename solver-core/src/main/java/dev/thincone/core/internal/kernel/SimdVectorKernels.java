package dev.thincone.core.internal.kernel;

import static dev.thincone.core.internal.kernel.SimdLanes.LANES;
import static dev.thincone.core.internal.kernel.SimdLanes.SPECIES;
import static dev.thincone.core.internal.kernel.SimdLanes.load;
import static dev.thincone.core.internal.kernel.SimdLanes.sumLanes;

import jdk.incubator.vector.DoubleVector;

/**
 * {@link VectorKernels} on the Vector API. The loops multiply and add in two steps: a fused
 * multiply-add is no faster when memory is the limit, and is emulated very slowly where the
 * processor lacks it.
 */
final class SimdVectorKernels implements VectorKernels {

  @Override
  public double dot(double[] x, int xAt, double[] y, int yAt, int n) {
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    int k = 0;
    for (; k <= n - 2 * LANES; k += 2 * LANES) {
      even = even.add(load(x, xAt + k).mul(load(y, yAt + k)));
      odd = odd.add(load(x, xAt + k + LANES).mul(load(y, yAt + k + LANES)));
    }
    double[] lanes = new double[LANES];
    even.add(odd).intoArray(lanes, 0);
    double sum = sumLanes(lanes, 0);
    for (; k < n; k++) {
      sum += x[xAt + k] * y[yAt + k];
    }
    return sum;
  }

  @Override
  public void axpy(double a, double[] x, int xAt, double[] y, int yAt, int n) {
    DoubleVector va = DoubleVector.broadcast(SPECIES, a);
    int k = 0;
    for (; k <= n - LANES; k += LANES) {
      load(x, xAt + k).mul(va).add(load(y, yAt + k)).intoArray(y, yAt + k);
    }
    for (; k < n; k++) {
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
    DoubleVector va = DoubleVector.broadcast(SPECIES, a);
    DoubleVector vb = DoubleVector.broadcast(SPECIES, b);
    int k = 0;
    for (; k <= n - LANES; k += LANES) {
      load(x, xAt + k).mul(va).add(load(y, yAt + k).mul(vb)).intoArray(out, outAt + k);
    }
    for (; k < n; k++) {
      out[outAt + k] = a * x[xAt + k] + b * y[yAt + k];
    }
  }

  @Override
  public void multiply(double[] x, int xAt, double[] y, int yAt, double[] out, int outAt, int n) {
    int k = 0;
    for (; k <= n - LANES; k += LANES) {
      load(x, xAt + k).mul(load(y, yAt + k)).intoArray(out, outAt + k);
    }
    for (; k < n; k++) {
      out[outAt + k] = x[xAt + k] * y[yAt + k];
    }
  }

  @Override
  public void addDescentProducts(DescentState state, int from, int to, double[] sums) {
    double[] g = state.g();
    double[] d = state.d();
    double[] t = state.trialGradient();
    double[] h = state.h();
    DoubleVector td = DoubleVector.zero(SPECIES);
    DoubleVector tht = td;
    DoubleVector thg = td;
    DoubleVector tt = td;
    DoubleVector tg = td;
    for (int k = from; k < to; k += LANES) {
      DoubleVector tk = load(t, k);
      DoubleVector hk = load(h, k);
      DoubleVector square = tk.mul(tk);
      DoubleVector cross = tk.mul(load(g, k));
      td = td.add(tk.mul(load(d, k)));
      tht = tht.add(square.mul(hk));
      thg = thg.add(cross.mul(hk));
      tt = tt.add(square);
      tg = tg.add(cross);
    }
    double[] lanes = new double[sums.length * LANES];
    td.intoArray(lanes, 0);
    tht.intoArray(lanes, LANES);
    thg.intoArray(lanes, 2 * LANES);
    tt.intoArray(lanes, 3 * LANES);
    tg.intoArray(lanes, 4 * LANES);
    for (int k = 0; k < sums.length; k++) {
      sums[k] += sumLanes(lanes, k * LANES);
    }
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
    for (int k = from; k < to; k += LANES) {
      DoubleVector gk = load(g, k);
      DoubleVector tk = load(t, k);
      DoubleVector xk = load(x, k);
      DoubleVector direction = load(d, k).mul(a).add(load(h, k).mul(gk.mul(b).add(tk.mul(c))));
      DoubleVector moved = xk.add(load(trial, k).sub(xk).mul(alpha));
      gk.add(tk.sub(gk).mul(alpha)).intoArray(g, k);
      direction.intoArray(d, k);
      moved.intoArray(x, k);
      moved.add(direction).intoArray(trial, k);
    }
  }
}
