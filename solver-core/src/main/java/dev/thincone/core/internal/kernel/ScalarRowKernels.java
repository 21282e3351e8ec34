package dev.thincone.core.internal.kernel;

import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Panel;
import java.util.Arrays;

/**
 * {@link RowKernels} in plain loops. The sparse ones keep up to four columns of a row in registers.
 */
final class ScalarRowKernels implements RowKernels {
  static final ScalarRowKernels INSTANCE = new ScalarRowKernels();

  /** The most columns of U that a sparse loop handles in one pass over the pattern. */
  static final int REGISTER_COLUMNS = 4;

  private ScalarRowKernels() {}

  @Override
  public void products(double[] v, Panel u, CsrPattern pattern, int from, int to, double[] out) {
    Arrays.fill(out, 0, pattern.start()[to] - pattern.start()[from], 0);
    for (int c = 0; c < u.columns(); c += REGISTER_COLUMNS) {
      switch (u.columns() - c) {
        case 1 -> products1(v, u.values(), u.offset() + c, u.stride(), pattern, from, to, out);
        case 2 -> products2(v, u.values(), u.offset() + c, u.stride(), pattern, from, to, out);
        case 3 -> products3(v, u.values(), u.offset() + c, u.stride(), pattern, from, to, out);
        default -> products4(v, u.values(), u.offset() + c, u.stride(), pattern, from, to, out);
      }
    }
  }

  @Override
  public void accumulate(
      Panel u, CsrPattern pattern, int from, int to, double[] weights, int at, double[] out) {
    int shift = at - pattern.start()[from];
    for (int c = 0; c < u.columns(); c += REGISTER_COLUMNS) {
      switch (u.columns() - c) {
        case 1 -> accumulate1(u, c, pattern, from, to, weights, shift, out);
        case 2 -> accumulate2(u, c, pattern, from, to, weights, shift, out);
        case 3 -> accumulate3(u, c, pattern, from, to, weights, shift, out);
        default -> accumulate4(u, c, pattern, from, to, weights, shift, out);
      }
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
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int c = 0; c < u.stride(); c++) {
        s0 += own[at + c] * x[j0 + c];
        s1 += own[at + c] * x[j1 + c];
        s2 += own[at + c] * x[j2 + c];
        s3 += own[at + c] * x[j3 + c];
      }
      out[t] = s0;
      out[t + 1] = s1;
      out[t + 2] = s2;
      out[t + 3] = s3;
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
      double w0 = weights[t];
      double w1 = e + 1 <= last ? weights[t + 1] : 0;
      double w2 = e + 2 <= last ? weights[t + 2] : 0;
      double w3 = e + 3 <= last ? weights[t + 3] : 0;
      for (int c = 0; c < u.stride(); c++) {
        sum[to + c] += (w0 * x[j0 + c] + w1 * x[j1 + c]) + (w2 * x[j2 + c] + w3 * x[j3 + c]);
      }
    }
  }

  @Override
  public void rowDots(Panel u, double[] v, int from, int to, double[] out) {
    double[] x = u.values();
    for (int i = from; i < to; i++) {
      double sum = 0;
      for (int k = u.at(i); k < u.at(i) + u.columns(); k++) {
        sum += x[k] * v[k];
      }
      out[i] = sum;
    }
  }

  @Override
  public void scaleRows(Panel u, double[] scales, int from, int to) {
    double[] x = u.values();
    for (int i = from; i < to; i++) {
      double scale = scales[i];
      for (int k = u.at(i); k < u.at(i) + u.columns(); k++) {
        x[k] *= scale;
      }
    }
  }

  @Override
  public void addScaledRows(Panel u, double[] scales, int from, int to, double[] out) {
    double[] x = u.values();
    for (int i = from; i < to; i++) {
      double scale = scales[i];
      for (int k = u.at(i); k < u.at(i) + u.columns(); k++) {
        out[k] += scale * x[k];
      }
    }
  }

  @Override
  public void addWeightedSum(Panel u, double[] vector, int from, int to, double[] sums) {
    double[] x = u.values();
    for (int c = 0; c < u.columns(); c += 2) {
      int next = Math.min(c + 1, u.columns() - 1);
      double first = 0;
      double second = 0;
      for (int i = from; i < to; i++) {
        first += vector[i] * x[u.at(i) + c];
        second += vector[i] * x[u.at(i) + next];
      }
      sums[c] += first;
      sums[next] += next > c ? second : 0;
    }
  }

  @Override
  public void addOuterProduct(double[] vector, double[] row, int from, int to, Panel out) {
    double[] x = out.values();
    for (int c = 0; c < out.columns(); c++) {
      double factor = row[c];
      for (int i = from; i < to; i++) {
        x[out.at(i) + c] += vector[i] * factor;
      }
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
      double u0 = v[own];
      int end = start[i + 1];
      for (int e = start[i]; e < end; e++) {
        int other = first + column[e] * stride;
        out[e - shift] += u0 * x[other];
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
      double u0 = v[own];
      double u1 = v[own + 1];
      int end = start[i + 1];
      for (int e = start[i]; e < end; e++) {
        int other = first + column[e] * stride;
        out[e - shift] += u0 * x[other] + u1 * x[other + 1];
      }
    }
  }

  private static void products3(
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
      double u0 = v[own];
      double u1 = v[own + 1];
      double u2 = v[own + 2];
      int end = start[i + 1];
      for (int e = start[i]; e < end; e++) {
        int other = first + column[e] * stride;
        out[e - shift] += u0 * x[other] + u1 * x[other + 1] + u2 * x[other + 2];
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
      double u0 = v[own];
      double u1 = v[own + 1];
      double u2 = v[own + 2];
      double u3 = v[own + 3];
      int end = start[i + 1];
      for (int e = start[i]; e < end; e++) {
        int other = first + column[e] * stride;
        out[e - shift] += u0 * x[other] + u1 * x[other + 1] + u2 * x[other + 2] + u3 * x[other + 3];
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
      double s0 = out[own];
      int end = start[i + 1];
      for (int e = start[i]; e < end; e++) {
        int other = first + column[e] * stride;
        double weight = weights[e + shift];
        s0 += weight * x[other];
      }
      out[own] = s0;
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
      double s0 = out[own];
      double s1 = out[own + 1];
      int end = start[i + 1];
      for (int e = start[i]; e < end; e++) {
        int other = first + column[e] * stride;
        double weight = weights[e + shift];
        s0 += weight * x[other];
        s1 += weight * x[other + 1];
      }
      out[own] = s0;
      out[own + 1] = s1;
    }
  }

  private static void accumulate3(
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
      double s0 = out[own];
      double s1 = out[own + 1];
      double s2 = out[own + 2];
      int end = start[i + 1];
      for (int e = start[i]; e < end; e++) {
        int other = first + column[e] * stride;
        double weight = weights[e + shift];
        s0 += weight * x[other];
        s1 += weight * x[other + 1];
        s2 += weight * x[other + 2];
      }
      out[own] = s0;
      out[own + 1] = s1;
      out[own + 2] = s2;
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
      double s0 = out[own];
      double s1 = out[own + 1];
      double s2 = out[own + 2];
      double s3 = out[own + 3];
      int end = start[i + 1];
      for (int e = start[i]; e < end; e++) {
        int other = first + column[e] * stride;
        double weight = weights[e + shift];
        s0 += weight * x[other];
        s1 += weight * x[other + 1];
        s2 += weight * x[other + 2];
        s3 += weight * x[other + 3];
      }
      out[own] = s0;
      out[own + 1] = s1;
      out[own + 2] = s2;
      out[own + 3] = s3;
    }
  }
}
