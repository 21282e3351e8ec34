package dev.thincone.datasets.internal.phase;

import dev.thincone.core.internal.kernel.VectorKernels;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A dense complex matrix, stored row after row. */
final class DenseMeasurements implements Measurements {
  private static final int ROWS_PER_GROUP = 32;

  private final int n;
  private final double[] matrix;
  private final double[] squaredNorms;

  DenseMeasurements(int n, double[] matrix) {
    this.n = n;
    this.matrix = matrix;
    squaredNorms = new double[matrix.length / (2 * n)];
    Arrays.setAll(
        squaredNorms,
        row -> VectorKernels.scalar().dot(matrix, 2 * n * row, matrix, 2 * n * row, 2 * n));
  }

  @Override
  public int groups() {
    return (squaredNorms.length + ROWS_PER_GROUP - 1) / ROWS_PER_GROUP;
  }

  @Override
  public int firstRow(int group) {
    return Math.min(group * ROWS_PER_GROUP, squaredNorms.length);
  }

  @Override
  public long work() {
    return 2L * matrix.length;
  }

  @Override
  public double squaredNorm(int row) {
    return squaredNorms[row];
  }

  @Override
  public boolean isReal() {
    return IntStream.range(0, matrix.length / 2).allMatch(k -> matrix[2 * k + 1] == 0);
  }

  @Override
  public double[] squaredColumnNorms(double[] weights) {
    double[] squares = new double[n];
    for (int row = 0; row < weights.length; row++) {
      for (int j = 0, at = 2 * n * row; j < n; j++, at += 2) {
        squares[j] += weights[row] * (matrix[at] * matrix[at] + matrix[at + 1] * matrix[at + 1]);
      }
    }
    return squares;
  }

  @Override
  public void apply(int group, double[] x, double[] z) {
    for (int t = 0; t < z.length; t += 2) {
      int row = 2 * n * (firstRow(group) + t / 2);
      double re = 0;
      double im = 0;
      for (int k = 0; k < 2 * n; k += 2) {
        re += matrix[row + k] * x[k] - matrix[row + k + 1] * x[k + 1];
        im += matrix[row + k] * x[k + 1] + matrix[row + k + 1] * x[k];
      }
      z[t] = re;
      z[t + 1] = im;
    }
  }

  @Override
  public void addAdjoint(int group, double[] z, double[] out) {
    for (int t = 0; t < z.length; t += 2) {
      int row = 2 * n * (firstRow(group) + t / 2);
      double re = z[t];
      double im = z[t + 1];
      for (int k = 0; k < 2 * n; k += 2) {
        out[k] += matrix[row + k] * re + matrix[row + k + 1] * im;
        out[k + 1] += matrix[row + k] * im - matrix[row + k + 1] * re;
      }
    }
  }
}
