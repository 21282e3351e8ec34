package dev.thincone.datasets;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.internal.generate.Sampling;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** A random matrix M = LRᵀ with standard normal factors, and a uniform sample of its entries. */
public final class PlantedMatrix {
  private final DenseMatrix left;
  private final DenseMatrix right;
  private final Observations observations;
  private final double noiseNorm;

  private PlantedMatrix(
      DenseMatrix left, DenseMatrix right, int count, double noise, RandomGenerator random) {
    this.left = left;
    this.right = right;
    long[] places = Sampling.subset((long) left.rows() * right.rows(), count, random);
    int[] is = Arrays.stream(places).mapToInt(place -> (int) (place / right.rows())).toArray();
    int[] js = Arrays.stream(places).mapToInt(place -> (int) (place % right.rows())).toArray();
    double[] values = new double[count];
    double deviation = noise * Math.sqrt(left.columns());
    double squares = 0;
    for (int k = 0; k < count; k++) {
      double error = deviation * random.nextGaussian();
      squares += error * error;
      values[k] = error;
      for (int c = 0; c < left.columns(); c++) {
        values[k] += left.get(is[k], c) * right.get(js[k], c);
      }
    }
    noiseNorm = Math.sqrt(squares);
    observations = Observations.of(left.rows(), right.rows(), is, js, values);
  }

  /**
   * Draws an instance.
   *
   * @param count the number of entries observed
   * @param noise the standard deviation of the noise on each, against that of M's entries
   * @throws IllegalArgumentException if a size or the noise is out of range
   */
  public static PlantedMatrix random(
      int rows, int columns, int rank, int count, double noise, long seed) {
    Checks.that(
        rank > 0 && rank <= Math.min(rows, columns),
        "the rank must lie between 1 and the smaller size",
        rank);
    Checks.that(
        count >= 0 && count <= (long) rows * columns,
        "the number of entries must lie between 0 and " + (long) rows * columns,
        count);
    Checks.nonNegative("the noise", noise);
    var random = new SplittableRandom(seed);
    return new PlantedMatrix(
        gaussian(rows, rank, random), gaussian(columns, rank, random), count, noise, random);
  }

  /** The factor L. */
  public DenseMatrix left() {
    return left;
  }

  /** The factor R. */
  public DenseMatrix right() {
    return right;
  }

  /** The sample, with its noise. */
  public Observations observations() {
    return observations;
  }

  /** The Euclidean norm of the noise that was added. */
  public double noiseNorm() {
    return noiseNorm;
  }

  private static DenseMatrix gaussian(int rows, int columns, RandomGenerator random) {
    double[] entries = new double[Math.multiplyExact(rows, columns)];
    Arrays.setAll(entries, k -> random.nextGaussian());
    return DenseMatrix.of(rows, columns, entries);
  }
}
