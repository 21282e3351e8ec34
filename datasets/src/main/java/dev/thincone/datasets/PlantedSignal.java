package dev.thincone.datasets;

import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.internal.npz.NpyArray;
import dev.thincone.datasets.internal.phase.GrayImage;
import dev.thincone.datasets.internal.phase.Intensities;
import dev.thincone.datasets.internal.phase.Measurements;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * A signal and its coded diffraction patterns. Each entry of a mask is one of 1, i, −1 and −i,
 * times √½ with probability ⅘ and √3 otherwise, as in §4.4 of Monteiro, Sujanani and Cifuentes, "A
 * Low-Rank Augmented Lagrangian Method for Large-Scale Semidefinite Programming".
 */
public final class PlantedSignal {
  private static final double LOUD_SHARE = 0.2;

  private final double[] signal;
  private final PhaseData data;
  private final double noiseNorm;

  private PlantedSignal(
      int[] shape, double[] signal, int masks, double noise, RandomGenerator random) {
    Checks.that(
        masks > 0 && (long) masks * signal.length < Integer.MAX_VALUE,
        "the number of masks must be positive, and their entries fewer than 2^30",
        masks);
    Checks.nonNegative("the noise", noise);
    this.signal = signal;
    double[] coefficients = new double[masks * signal.length];
    for (int k = 0; k < coefficients.length; k += 2) {
      double modulus = Math.sqrt(random.nextDouble() < LOUD_SHARE ? 3 : 0.5);
      coefficients[k + random.nextInt(2)] = random.nextBoolean() ? modulus : -modulus;
    }
    double[] b = new double[coefficients.length / 2];
    Intensities intensities = Intensities.checked(Intensities.Kind.MASKS, shape, coefficients, b);
    Measurements measurements = intensities.measurements();
    double[] z = new double[signal.length];
    for (int mask = 0; mask < masks; mask++) {
      measurements.apply(mask, signal, z);
      for (int k = 0; k < z.length; k += 2) {
        b[measurements.firstRow(mask) + k / 2] = z[k] * z[k] + z[k + 1] * z[k + 1];
      }
    }
    double deviation = noise * Arrays.stream(b).average().orElse(0);
    double squares = 0;
    for (int k = 0; k < b.length; k++) {
      double error = deviation * random.nextGaussian();
      b[k] += error;
      squares += error * error;
    }
    noiseNorm = Math.sqrt(squares);
    data = intensities;
  }

  /**
   * Measures a vector of complex standard normal entries.
   *
   * @param noise the standard deviation of the noise on each intensity, against their mean
   * @throws IllegalArgumentException if a size or the noise is out of range
   */
  public static PlantedSignal random(int length, int masks, double noise, long seed) {
    Checks.that(
        length > 0 && length < Integer.MAX_VALUE / 2,
        "the length must be positive and below 2^30",
        length);
    var random = new SplittableRandom(seed);
    double[] signal = new double[2 * length];
    Arrays.setAll(signal, k -> Math.sqrt(0.5) * random.nextGaussian());
    return new PlantedSignal(new int[] {length}, signal, masks, noise, random);
  }

  /**
   * Measures the brightness of a PNG or JPEG image, from 0 to 1, in two dimensions.
   *
   * @throws InputException if the file is no such image
   */
  public static PlantedSignal ofImage(Path file, int masks, double noise, long seed)
      throws IOException {
    GrayImage image = GrayImage.read(file);
    int[] shape = {image.height(), image.width()};
    return new PlantedSignal(
        shape,
        new NpyArray(shape, false, image.pixels()).complexValues(),
        masks,
        noise,
        new SplittableRandom(seed));
  }

  /** The signal, each real part followed by its imaginary part. */
  public double[] signal() {
    return signal.clone();
  }

  /** The patterns, with their noise. */
  public PhaseData data() {
    return data;
  }

  /** The Euclidean norm of the noise that was added. */
  public double noiseNorm() {
    return noiseNorm;
  }
}
