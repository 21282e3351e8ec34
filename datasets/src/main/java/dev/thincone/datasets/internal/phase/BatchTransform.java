package dev.thincone.datasets.internal.phase;

import dev.thincone.core.internal.kernel.Butterflies;

/**
 * The discrete Fourier transforms of a batch of vectors of one length, laid out as {@link
 * Butterflies} says. Immutable.
 */
sealed interface BatchTransform permits MixedRadix, Bluestein {
  /** The cheaper algorithm for this length. */
  static BatchTransform of(int length) {
    return Lengths.isSmooth(length) ? new MixedRadix(length) : new Bluestein(length);
  }

  /** The length of the vectors. */
  int length();

  /** The elements that a batch must have room for. */
  int capacity();

  /** The entries that pass through butterflies for each vector, as a measure of work. */
  long entries();

  /** The element in which {@link #forward} leaves a frequency. */
  int position(int frequency);

  /**
   * Transforms a batch in place.
   *
   * @param spare room for {@link Lengths#MAX_RADIX} elements
   */
  void forward(Butterflies kernels, double[] batch, double[] spare);
}
