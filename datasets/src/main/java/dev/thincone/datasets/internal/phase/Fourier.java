package dev.thincone.datasets.internal.phase;

/**
 * The discrete Fourier transform of a complex vector or image of any size, without normalisation.
 * Safe for concurrent use.
 */
sealed interface Fourier permits GridFourier, PaddedFourier {
  /** The transform, or its adjoint, which is the transform between two conjugations. */
  enum Way {
    FORWARD,
    ADJOINT;

    /** The factor of imaginary parts on the way in and on the way out. */
    double sign() {
      return this == FORWARD ? 1 : -1;
    }
  }

  /** Plans the transform; a vector has height or width 1. */
  static Fourier of(int height, int width) {
    if (height > 1 && width > 1) {
      return GridFourier.ofImage(height, width);
    }
    int n = height * width;
    return Lengths.padsWhole(n) ? new PaddedFourier(n) : GridFourier.ofVector(n);
  }

  /** Transforms z, stored row after row, in place. */
  void transform(Way way, double[] z);
}
