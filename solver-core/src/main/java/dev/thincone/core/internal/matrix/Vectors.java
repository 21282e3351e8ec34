package dev.thincone.core.internal.matrix;

import dev.thincone.core.internal.kernel.VectorKernels;

/** Arithmetic on whole arrays. */
public final class Vectors {
  private Vectors() {}

  /** Returns xᵀy. */
  public static double dot(double[] x, double[] y) {
    return VectorKernels.scalar().dot(x, 0, y, 0, x.length);
  }

  /** Returns ‖x − y‖². */
  public static double squaredDistance(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += (x[i] - y[i]) * (x[i] - y[i]);
    }
    return sum;
  }

  /** Returns ‖x − y‖. */
  public static double distance(double[] x, double[] y) {
    return Math.sqrt(squaredDistance(x, y));
  }

  /** Sets y += a·x. */
  public static void add(double a, double[] x, double[] y) {
    VectorKernels.scalar().axpy(a, x, 0, y, 0, x.length);
  }

  /** Sets out = a·x + b·y; out may be x or y. */
  public static void combine(double a, double[] x, double b, double[] y, double[] out) {
    VectorKernels.scalar().combine(a, x, 0, b, y, 0, out, 0, x.length);
  }

  /** Returns a·x + b·y. */
  public static double[] sum(double a, double[] x, double b, double[] y) {
    double[] out = new double[x.length];
    combine(a, x, b, y, out);
    return out;
  }

  /** Returns a·x. */
  public static double[] scaled(double a, double[] x) {
    double[] out = new double[x.length];
    add(a, x, out);
    return out;
  }

  /** Returns the entries of x at these indices. */
  public static double[] gather(double[] x, int[] indices) {
    double[] out = new double[indices.length];
    for (int k = 0; k < out.length; k++) {
      out[k] = x[indices[k]];
    }
    return out;
  }

  /** Returns a vector of this length with x at these indices, and zero elsewhere. */
  public static double[] scatter(double[] x, int[] indices, int length) {
    double[] out = new double[length];
    for (int k = 0; k < x.length; k++) {
      out[indices[k]] = x[k];
    }
    return out;
  }
}
