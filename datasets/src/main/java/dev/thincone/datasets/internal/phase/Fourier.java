package dev.thincone.datasets.internal.phase;

import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * The discrete Fourier transform of a complex vector or image of any size, without normalisation.
 * Safe for concurrent use, which the library's own two-dimensional transform is not.
 */
final class Fourier {
  /** Columns gathered at a time, so that each cache line of the image is read once. */
  private static final int COLUMNS = 4;

  static {
    // The solver's threads take a mask each. The library's own pool, which it configures for the
    // whole JVM, would compete with them and keep the process from exiting.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private final int height;
  private final int width;
  private final DoubleFFT_1D alongRows;
  private final DoubleFFT_1D alongColumns;

  /** The transform, or its adjoint. */
  enum Way {
    FORWARD,
    ADJOINT
  }

  Fourier(int height, int width) {
    this.height = height;
    this.width = width;
    alongRows = new DoubleFFT_1D(width);
    alongColumns = height == width ? alongRows : new DoubleFFT_1D(height);
  }

  /** Transforms z, stored row after row, in place. */
  void transform(Way way, double[] z) {
    for (int row = 0; row < height; row++) {
      transform(way, alongRows, z, 2 * width * row);
    }
    double[] columns = new double[2 * COLUMNS * height];
    for (int first = 0; height > 1 && first < width; first += COLUMNS) {
      int parts = 2 * Math.min(COLUMNS, width - first);
      for (int row = 0; row < height; row++) {
        for (int k = 0; k < parts; k++) {
          columns[2 * (k / 2 * height + row) + k % 2] = z[2 * (row * width + first) + k];
        }
      }
      for (int k = 0; k < parts; k += 2) {
        transform(way, alongColumns, columns, k * height);
      }
      for (int row = 0; row < height; row++) {
        for (int k = 0; k < parts; k++) {
          z[2 * (row * width + first) + k] = columns[2 * (k / 2 * height + row) + k % 2];
        }
      }
    }
  }

  private static void transform(Way way, DoubleFFT_1D plan, double[] z, int at) {
    if (way == Way.FORWARD) {
      plan.complexForward(z, at);
    } else {
      plan.complexInverse(z, at, false);
    }
  }
}
