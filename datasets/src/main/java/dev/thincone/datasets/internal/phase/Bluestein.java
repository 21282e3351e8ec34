package dev.thincone.datasets.internal.phase;

import static dev.thincone.core.internal.kernel.Butterflies.LANES;
import static dev.thincone.core.internal.kernel.Butterflies.start;

import dev.thincone.core.internal.kernel.Butterflies;
import java.util.Arrays;

/**
 * Bluestein's transform of any length n. Since jk = (j² + k² − (k − j)²) / 2, the transform is a
 * convolution between two multiplications by a chirp. The convolution takes two transforms of a
 * smooth length of at least 2n − 1; the inverse one is the forward one between conjugations.
 */
final class Bluestein implements BatchTransform {
  private final MixedRadix padded;
  private final double[] chirp;

  /** The conjugate of the filter's transform, in the order that {@link #padded} leaves. */
  private final double[] spectrum;

  Bluestein(int length) {
    padded = new MixedRadix(Lengths.padded(length));
    chirp = Roots.chirp(length);
    spectrum = Roots.filter(chirp, capacity());
    double[] batch = new double[start(capacity())];
    for (int j = 0; j < capacity(); j++) {
      batch[start(j)] = spectrum[2 * j];
      batch[start(j) + LANES] = spectrum[2 * j + 1];
    }
    padded.forward(Butterflies.scalar(), batch, new double[0]);
    for (int j = 0; j < capacity(); j++) {
      spectrum[2 * j] = batch[start(j)];
      spectrum[2 * j + 1] = -batch[start(j) + LANES];
    }
  }

  @Override
  public int length() {
    return chirp.length / 2;
  }

  @Override
  public int capacity() {
    return padded.length();
  }

  @Override
  public long entries() {
    return 2L * capacity();
  }

  @Override
  public int position(int frequency) {
    return frequency;
  }

  @Override
  public void forward(Butterflies kernels, double[] batch, double[] spare) {
    kernels.multiply(batch, 1, chirp, 0, length());
    Arrays.fill(batch, start(length()), start(capacity()), 0);
    padded.filter(kernels, batch, spare, spectrum);
    kernels.multiply(batch, -1, chirp, 0, length());
  }
}
