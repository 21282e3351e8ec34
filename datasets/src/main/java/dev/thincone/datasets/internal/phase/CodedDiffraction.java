package dev.thincone.datasets.internal.phase;

import dev.thincone.core.internal.kernel.VectorKernels;
import java.util.Arrays;

/** The rows DFT ∘ Diag(mask), in one or two dimensions; a group is one mask. */
final class CodedDiffraction implements Measurements {
  /** A transform of length n costs about this many multiply-adds times n log₂ n. */
  private static final int WORK_PER_LEVEL = 3;

  private final int n;
  private final double[] masks;
  private final double[] energies;
  private final Fourier fourier;

  CodedDiffraction(int[] shape, double[] masks) {
    this.masks = masks;
    n = Arrays.stream(shape).reduce(1, (a, size) -> a * size);
    energies = new double[masks.length / (2 * n)];
    Arrays.setAll(
        energies, l -> VectorKernels.scalar().dot(masks, 2 * n * l, masks, 2 * n * l, 2 * n));
    int width = shape[shape.length - 1];
    fourier = Fourier.of(n / width, width);
  }

  @Override
  public int groups() {
    return energies.length;
  }

  @Override
  public int firstRow(int group) {
    return group * n;
  }

  @Override
  public long work() {
    return (long) WORK_PER_LEVEL * groups() * n * (Integer.SIZE - Integer.numberOfLeadingZeros(n));
  }

  @Override
  public double squaredNorm(int row) {
    return energies[row / n];
  }

  /** Every entry of the DFT has modulus one, so only a pattern's total weight matters. */
  @Override
  public double[] squaredColumnNorms(double[] weights) {
    double[] squares = new double[n];
    for (int group = 0; group < groups(); group++) {
      double total = Arrays.stream(weights, firstRow(group), firstRow(group + 1)).sum();
      for (int j = 0, at = 2 * n * group; j < n; j++, at += 2) {
        squares[j] += total * (masks[at] * masks[at] + masks[at + 1] * masks[at + 1]);
      }
    }
    return squares;
  }

  @Override
  public void apply(int group, double[] x, double[] z) {
    int mask = 2 * n * group;
    for (int k = 0; k < 2 * n; k += 2) {
      z[k] = masks[mask + k] * x[k] - masks[mask + k + 1] * x[k + 1];
      z[k + 1] = masks[mask + k] * x[k + 1] + masks[mask + k + 1] * x[k];
    }
    fourier.transform(Fourier.Way.FORWARD, z);
  }

  @Override
  public void addAdjoint(int group, double[] z, double[] out) {
    fourier.transform(Fourier.Way.ADJOINT, z);
    int mask = 2 * n * group;
    for (int k = 0; k < 2 * n; k += 2) {
      out[k] += masks[mask + k] * z[k] + masks[mask + k + 1] * z[k + 1];
      out[k + 1] += masks[mask + k] * z[k + 1] - masks[mask + k + 1] * z[k];
    }
  }
}
