package dev.thincone.datasets.internal.phase;

/** Roots of unity, each real part followed by its imaginary part. */
final class Roots {
  private Roots() {}

  /** Sets one complex entry to exp(−2πi·power / order). The power is reduced exactly first. */
  static void set(double[] roots, int entry, long power, long order) {
    double angle = -2 * Math.PI * (double) (power % order) / (double) order;
    roots[2 * entry] = Math.cos(angle);
    roots[2 * entry + 1] = Math.sin(angle);
  }

  /** Bluestein's chirp exp(−πi·j² / n), for each j below n. */
  static double[] chirp(int n) {
    double[] chirp = new double[2 * n];
    for (int j = 0; j < n; j++) {
      set(chirp, j, (long) j * j, 2L * n);
    }
    return chirp;
  }

  /**
   * The filter that Bluestein's algorithm convolves with: the chirp's conjugate at the indices from
   * 1 − n to n − 1, wrapped to the padded length and divided by it.
   */
  static double[] filter(double[] chirp, int padded) {
    double[] filter = new double[2 * padded];
    for (int j = 0; j < chirp.length / 2; j++) {
      for (int at : new int[] {j, (padded - j) % padded}) {
        filter[2 * at] = chirp[2 * j] / padded;
        filter[2 * at + 1] = -chirp[2 * j + 1] / padded;
      }
    }
    return filter;
  }
}
