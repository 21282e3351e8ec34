package dev.thincone.datasets.internal.phase;

import static dev.thincone.core.internal.kernel.Butterflies.ELEMENT;
import static dev.thincone.core.internal.kernel.Butterflies.start;

import dev.thincone.core.internal.kernel.Butterflies;
import dev.thincone.core.internal.kernel.Butterflies.Stage;

/**
 * Cooley and Tukey's transform of a length with small prime factors, in place and depth first, so
 * that all but the top levels work in cache.
 *
 * <p>Nothing is permuted. {@link #forward} takes natural order to digit-reversed order, and the
 * second transform of a convolution takes that back to natural order.
 */
final class MixedRadix implements BatchTransform {
  /**
   * A convolution handles blocks of up to this many elements whole, since their 16 KB fit the L1
   * cache. It must be at least the largest radix.
   */
  private static final int FILTERED_WHOLE = 128;

  private final int length;

  /** By level, from the whole vector down: the butterflies of each of the two directions. */
  private final Stage[] splits;

  private final Stage[] merges;
  private final int[] positions;

  MixedRadix(int length) {
    this.length = length;
    int[] radices = Lengths.radices(length);
    splits = new Stage[radices.length];
    merges = new Stage[radices.length];
    // By block of the current level: the lowest of the frequencies that it will hold.
    int[] frequencies = {0};
    for (int level = 0; level < radices.length; level++) {
      int radix = radices[level];
      int blocks = frequencies.length;
      int part = length / blocks / radix;
      double[] byBlock = new double[2 * (radix - 1) * blocks];
      double[] byEntry = new double[2 * (radix - 1) * part];
      double[] roots = new double[2 * radix];
      int[] next = new int[blocks * radix];
      for (int q = 0; q < radix; q++) {
        Roots.set(roots, q, radix - q, radix);
        for (int block = 0; block < blocks; block++) {
          next[block * radix + q] = frequencies[block] + q * blocks;
        }
      }
      for (int q = 1; q < radix; q++) {
        for (int block = 0; block < blocks; block++) {
          Roots.set(
              byBlock, block * (radix - 1) + q - 1, (long) frequencies[block] * q, next.length);
        }
        for (int j = 0; j < part; j++) {
          Roots.set(byEntry, j * (radix - 1) + q - 1, (long) j * q, (long) part * radix);
        }
      }
      // At the last level a block is one butterfly, so a call runs across blocks.
      int step = part == 1 ? radix * ELEMENT : ELEMENT;
      int each = 2 * (radix - 1);
      splits[level] = new Stage(radix, part * ELEMENT, step, byBlock, part == 1 ? each : 0, roots);
      merges[level] = new Stage(radix, part * ELEMENT, step, byEntry, part == 1 ? 0 : each, roots);
      frequencies = next;
    }
    positions = new int[length];
    for (int position = 0; position < length; position++) {
      positions[frequencies[position]] = position;
    }
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public int capacity() {
    return length;
  }

  @Override
  public long entries() {
    return length;
  }

  @Override
  public int position(int frequency) {
    return positions[frequency];
  }

  @Override
  public void forward(Butterflies kernels, double[] batch, double[] spare) {
    if (length > 1) {
      split(kernels, batch, spare, 0, 0, 1);
    }
  }

  /**
   * Transforms a batch, multiplies the conjugate of each element by its factor, and transforms
   * again, to natural order. Each block goes through all three while it is in cache.
   */
  void filter(Butterflies kernels, double[] batch, double[] spare, double[] factors) {
    filter(kernels, batch, spare, factors, 0, 0);
  }

  private void filter(
      Butterflies kernels, double[] batch, double[] spare, double[] factors, int level, int block) {
    int radix = splits[level].radix();
    int part = splits[level].stride() / ELEMENT;
    int first = block * radix * part;
    if (radix * part <= FILTERED_WHOLE) {
      split(kernels, batch, spare, level, block, 1);
      kernels.multiply(batch, -1, factors, first, first + radix * part);
      merge(kernels, batch, spare, level, block, 1);
      return;
    }
    kernels.apply(splits[level], batch, start(first), part, 2 * (radix - 1) * block, spare);
    for (int q = 0; q < radix; q++) {
      filter(kernels, batch, spare, factors, level + 1, block * radix + q);
    }
    kernels.apply(merges[level], batch, start(first), part, 0, spare);
  }

  /** Transforms {@code count} neighbouring blocks of a level, from block {@code first} on. */
  private void split(
      Butterflies kernels, double[] batch, double[] spare, int level, int first, int count) {
    Stage stage = splits[level];
    int radix = stage.radix();
    int size = radix * stage.stride();
    if (level == splits.length - 1) {
      kernels.apply(stage, batch, start(0) + first * size, count, 2 * (radix - 1) * first, spare);
      return;
    }
    for (int block = first; block < first + count; block++) {
      kernels.apply(
          stage,
          batch,
          start(0) + block * size,
          stage.stride() / ELEMENT,
          2 * (radix - 1) * block,
          spare);
      split(kernels, batch, spare, level + 1, block * radix, radix);
    }
  }

  /** As {@link #split}, from the last level up. */
  private void merge(
      Butterflies kernels, double[] batch, double[] spare, int level, int first, int count) {
    Stage stage = merges[level];
    int radix = stage.radix();
    int size = radix * stage.stride();
    if (level == merges.length - 1) {
      kernels.apply(stage, batch, start(0) + first * size, count, 0, spare);
      return;
    }
    for (int block = first; block < first + count; block++) {
      merge(kernels, batch, spare, level + 1, block * radix, radix);
      kernels.apply(stage, batch, start(0) + block * size, stage.stride() / ELEMENT, 0, spare);
    }
  }
}
