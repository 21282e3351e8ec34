package dev.thincone.core.internal.kernel;

import static dev.thincone.core.internal.kernel.SimdLanes.LANES;
import static dev.thincone.core.internal.kernel.SimdLanes.SPECIES;
import static dev.thincone.core.internal.kernel.SimdLanes.fma;
import static dev.thincone.core.internal.kernel.SimdLanes.load;
import static dev.thincone.core.internal.kernel.SimdLanes.sumLanes;

import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Panel;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link RowKernels} on the Vector API, for strides that are multiples of {@link #WIDE}.
 *
 * <p>The sparse loops pass over the rows once for every four, two or one vectors of columns, which
 * stay in registers: an inner loop over a handful of columns would cost more than its arithmetic.
 */
final class SimdRowKernels implements RowKernels {
  @Override
  public void products(double[] v, Panel u, CsrPattern pattern, int from, int to, double[] out) {
    int slots = pattern.start()[to] - pattern.start()[from];
    Arrays.fill(out, 0, slots * LANES, 0);
    int c = 0;
    for (; c + 4 * LANES <= u.stride(); c += 4 * LANES) {
      products4(v, u.values(), u.offset() + c, u.stride(), pattern, from, to, out);
    }
    if (c + 2 * LANES <= u.stride()) {
      products2(v, u.values(), u.offset() + c, u.stride(), pattern, from, to, out);
      c += 2 * LANES;
    }
    if (c < u.stride()) {
      products1(v, u.values(), u.offset() + c, u.stride(), pattern, from, to, out);
    }
    gatherLanes(out, slots);
  }

  @Override
  public void accumulate(
      Panel u, CsrPattern pattern, int from, int to, double[] weights, int at, double[] out) {
    int shift = at - pattern.start()[from];
    int c = 0;
    for (; c + 4 * LANES <= u.stride(); c += 4 * LANES) {
      accumulate4(u, c, pattern, from, to, weights, shift, out);
    }
    if (c + 2 * LANES <= u.stride()) {
      accumulate2(u, c, pattern, from, to, weights, shift, out);
      c += 2 * LANES;
    }
    if (c < u.stride()) {
      accumulate1(u, c, pattern, from, to, weights, shift, out);
    }
  }

  /** Takes four neighbours at a time; a short last group repeats its last neighbour. */
  @Override
  public void neighbourDots(Panel u, CsrPattern pattern, int i, Panel v, double[] out) {
    double[] own = v.values();
    int at = v.offset();
    double[] x = u.values();
    int[] column = pattern.column();
    int first = pattern.start()[i];
    int last = pattern.start()[i + 1] - 1;
    for (int e = first; e <= last; e += 4) {
      int j0 = u.at(column[e]);
      int j1 = u.at(column[Math.min(e + 1, last)]);
      int j2 = u.at(column[Math.min(e + 2, last)]);
      int j3 = u.at(column[Math.min(e + 3, last)]);
      int t = e - first;
      DoubleVector s0 = DoubleVector.zero(SPECIES);
      DoubleVector s1 = s0;
      DoubleVector s2 = s0;
      DoubleVector s3 = s0;
      for (int c = 0; c < u.stride(); c += LANES) {
        DoubleVector part = load(own, at + c);
        s0 = fma(part, load(x, j0 + c), s0);
        s1 = fma(part, load(x, j1 + c), s1);
        s2 = fma(part, load(x, j2 + c), s2);
        s3 = fma(part, load(x, j3 + c), s3);
      }
      s0.intoArray(out, t + WIDE);
      s1.intoArray(out, t + 2 * WIDE);
      s2.intoArray(out, t + 3 * WIDE);
      s3.intoArray(out, t + 4 * WIDE);
      for (int k = 0; k < 4; k++) {
        out[t + k] = sumLanes(out, t + (k + 1) * WIDE);
      }
    }
  }

  @Override
  public void addNeighbours(
      Panel u, CsrPattern pattern, int i, double[] weights, int at, Panel out) {
    double[] sum = out.values();
    int to = out.offset();
    double[] x = u.values();
    int[] column = pattern.column();
    int first = pattern.start()[i];
    int last = pattern.start()[i + 1] - 1;
    for (int e = first; e <= last; e += 4) {
      int j0 = u.at(column[e]);
      int j1 = u.at(column[Math.min(e + 1, last)]);
      int j2 = u.at(column[Math.min(e + 2, last)]);
      int j3 = u.at(column[Math.min(e + 3, last)]);
      int t = at + e - first;
      DoubleVector w0 = DoubleVector.broadcast(SPECIES, weights[t]);
      DoubleVector w1 = DoubleVector.broadcast(SPECIES, e + 1 <= last ? weights[t + 1] : 0);
      DoubleVector w2 = DoubleVector.broadcast(SPECIES, e + 2 <= last ? weights[t + 2] : 0);
      DoubleVector w3 = DoubleVector.broadcast(SPECIES, e + 3 <= last ? weights[t + 3] : 0);
      for (int c = 0; c < u.stride(); c += LANES) {
        DoubleVector half = fma(w1, load(x, j1 + c), fma(w0, load(x, j0 + c), load(sum, to + c)));
        fma(w3, load(x, j3 + c), fma(w2, load(x, j2 + c), half)).intoArray(sum, to + c);
      }
    }
  }

  @Override
  public void rowDots(Panel u, double[] v, int from, int to, double[] out) {
    double[] x = u.values();
    double[] lanes = new double[LANES];
    for (int i = from; i < to; i++) {
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int k = u.at(i); k < u.at(i + 1); k += LANES) {
        sum = sum.add(load(x, k).mul(load(v, k)));
      }
      sum.intoArray(lanes, 0);
      out[i] = sumLanes(lanes, 0);
    }
  }

  @Override
  public void scaleRows(Panel u, double[] scales, int from, int to) {
    double[] x = u.values();
    for (int c = 0; c < u.stride(); c += LANES) {
      for (int i = from; i < to; i++) {
        int k = u.at(i) + c;
        load(x, k).mul(scales[i]).intoArray(x, k);
      }
    }
  }

  @Override
  public void addScaledRows(Panel u, double[] scales, int from, int to, double[] out) {
    double[] x = u.values();
    for (int c = 0; c < u.stride(); c += LANES) {
      for (int i = from; i < to; i++) {
        int k = u.at(i) + c;
        load(x, k).mul(scales[i]).add(load(out, k)).intoArray(out, k);
      }
    }
  }

  @Override
  public void addWeightedSum(Panel u, double[] vector, int from, int to, double[] sums) {
    double[] x = u.values();
    for (int c = 0; c < u.stride(); c += LANES) {
      DoubleVector sum = load(sums, c);
      for (int i = from; i < to; i++) {
        sum = sum.add(load(x, u.at(i) + c).mul(vector[i]));
      }
      sum.intoArray(sums, c);
    }
  }

  @Override
  public void addOuterProduct(double[] vector, double[] row, int from, int to, Panel out) {
    double[] x = out.values();
    for (int c = 0; c < out.stride(); c += LANES) {
      DoubleVector factors = load(row, c);
      for (int i = from; i < to; i++) {
        int k = out.at(i) + c;
        factors.mul(vector[i]).add(load(x, k)).intoArray(x, k);
      }
    }
  }

  private static void gatherLanes(double[] out, int slots) {
    for (int t = 0; t < slots; t++) {
      out[t] = sumLanes(out, t * LANES);
    }
  }

  private static void products1(
      double[] v,
      double[] x,
      int first,
      int stride,
      CsrPattern pattern,
      int from,
      int to,
      double[] out) {
    int[] start = pattern.start();
    int[] column = pattern.column();
    int shift = start[from];
    for (int i = from; i < to; i++) {
      int own = first + i * stride;
      DoubleVector u0 = load(v, own);
      int end = start[i + 1];
      for (int e = start[i]; e < end; e++) {
        int other = first + column[e] * stride;
        int lanes = (e - shift) * LANES;
        load(out, lanes).add(u0.mul(load(x, other))).intoArray(out, lanes);
      }
    }
  }

  private static void products2(
      double[] v,
      double[] x,
      int first,
      int stride,
      CsrPattern pattern,
      int from,
      int to,
      double[] out) {
    int[] start = pattern.start();
    int[] column = pattern.column();
    int shift = start[from];
    for (int i = from; i < to; i++) {
      int own = first + i * stride;
      DoubleVector u0 = load(v, own);
      DoubleVector u1 = load(v, own + LANES);
      int end = start[i + 1];
      for (int e = start[i]; e < end; e++) {
        int other = first + column[e] * stride;
        int lanes = (e - shift) * LANES;
        load(out, lanes)
            .add(u0.mul(load(x, other)))
            .add(u1.mul(load(x, other + LANES)))
            .intoArray(out, lanes);
      }
    }
  }

  private static void products4(
      double[] v,
      double[] x,
      int first,
      int stride,
      CsrPattern pattern,
      int from,
      int to,
      double[] out) {
    int[] start = pattern.start();
    int[] column = pattern.column();
    int shift = start[from];
    for (int i = from; i < to; i++) {
      int own = first + i * stride;
      DoubleVector u0 = load(v, own);
      DoubleVector u1 = load(v, own + LANES);
      DoubleVector u2 = load(v, own + 2 * LANES);
      DoubleVector u3 = load(v, own + 3 * LANES);
      int end = start[i + 1];
      for (int e = start[i]; e < end; e++) {
        int other = first + column[e] * stride;
        int lanes = (e - shift) * LANES;
        load(out, lanes)
            .add(u0.mul(load(x, other)))
            .add(u1.mul(load(x, other + LANES)))
            .add(u2.mul(load(x, other + 2 * LANES)))
            .add(u3.mul(load(x, other + 3 * LANES)))
            .intoArray(out, lanes);
      }
    }
  }

  private static void accumulate1(
      Panel u,
      int c,
      CsrPattern pattern,
      int from,
      int to,
      double[] weights,
      int shift,
      double[] out) {
    double[] x = u.values();
    int first = u.offset() + c;
    int stride = u.stride();
    int[] start = pattern.start();
    int[] column = pattern.column();
    for (int i = from; i < to; i++) {
      int own = first + i * stride;
      DoubleVector s0 = load(out, own);
      int end = start[i + 1];
      for (int e = start[i]; e < end; e++) {
        int other = first + column[e] * stride;
        DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[e + shift]);
        s0 = fma(weight, load(x, other), s0);
      }
      s0.intoArray(out, own);
    }
  }

  private static void accumulate2(
      Panel u,
      int c,
      CsrPattern pattern,
      int from,
      int to,
      double[] weights,
      int shift,
      double[] out) {
    double[] x = u.values();
    int first = u.offset() + c;
    int stride = u.stride();
    int[] start = pattern.start();
    int[] column = pattern.column();
    for (int i = from; i < to; i++) {
      int own = first + i * stride;
      DoubleVector s0 = load(out, own);
      DoubleVector s1 = load(out, own + LANES);
      int end = start[i + 1];
      for (int e = start[i]; e < end; e++) {
        int other = first + column[e] * stride;
        DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[e + shift]);
        s0 = fma(weight, load(x, other), s0);
        s1 = fma(weight, load(x, other + LANES), s1);
      }
      s0.intoArray(out, own);
      s1.intoArray(out, own + LANES);
    }
  }

  private static void accumulate4(
      Panel u,
      int c,
      CsrPattern pattern,
      int from,
      int to,
      double[] weights,
      int shift,
      double[] out) {
    double[] x = u.values();
    int first = u.offset() + c;
    int stride = u.stride();
    int[] start = pattern.start();
    int[] column = pattern.column();
    for (int i = from; i < to; i++) {
      int own = first + i * stride;
      DoubleVector s0 = load(out, own);
      DoubleVector s1 = load(out, own + LANES);
      DoubleVector s2 = load(out, own + 2 * LANES);
      DoubleVector s3 = load(out, own + 3 * LANES);
      int end = start[i + 1];
      for (int e = start[i]; e < end; e++) {
        int other = first + column[e] * stride;
        DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[e + shift]);
        s0 = fma(weight, load(x, other), s0);
        s1 = fma(weight, load(x, other + LANES), s1);
        s2 = fma(weight, load(x, other + 2 * LANES), s2);
        s3 = fma(weight, load(x, other + 3 * LANES), s3);
      }
      s0.intoArray(out, own);
      s1.intoArray(out, own + LANES);
      s2.intoArray(out, own + 2 * LANES);
      s3.intoArray(out, own + 3 * LANES);
    }
  }
}
