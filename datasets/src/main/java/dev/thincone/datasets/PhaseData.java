package dev.thincone.datasets;

import dev.thincone.datasets.internal.phase.Intensities;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The squared magnitudes b = |Ax|² of linear measurements of a complex signal x. Complex arrays
 * hold each real part followed by its imaginary part. Immutable; not for implementation outside
 * Thincone.
 */
public interface PhaseData {
  /**
   * Copies coded diffraction patterns of a vector: b = |DFT(mask ∘ x)|² for each mask in turn, with
   * the DFT not normalised.
   *
   * @param masks the complex masks, one after another
   * @throws IllegalArgumentException if the lengths do not fit, or a value is not finite
   */
  static PhaseData codedDiffraction(int length, double[] masks, double[] b) {
    return Intensities.checked(
        Intensities.Kind.MASKS, new int[] {length}, masks.clone(), b.clone());
  }

  /** The same for an image, stored row after row, and its two-dimensional DFT. */
  static PhaseData codedDiffraction(int height, int width, double[] masks, double[] b) {
    return Intensities.checked(
        Intensities.Kind.MASKS, new int[] {height, width}, masks.clone(), b.clone());
  }

  /**
   * Copies measurements by a dense complex matrix A, stored row after row.
   *
   * @throws IllegalArgumentException if the lengths do not fit, or a value is not finite
   */
  static PhaseData dense(int length, double[] matrix, double[] b) {
    return Intensities.checked(
        Intensities.Kind.MATRIX, new int[] {length}, matrix.clone(), b.clone());
  }

  /**
   * Reads a NumPy archive: {@code masks} and {@code b}, both L × n or both L × height × width; or
   * {@code A}, m × n, and {@code b}, of length m.
   *
   * @throws InputException if the file is malformed
   */
  static PhaseData read(Path file) throws IOException {
    return Intensities.read(file);
  }

  /** The signal's shape: its length, or its height and width. */
  int[] shape();

  /** The number of measurements. */
  int count();

  /** One entry of b. */
  double intensity(int measurement);
}
