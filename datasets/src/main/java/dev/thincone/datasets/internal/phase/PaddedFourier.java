package dev.thincone.datasets.internal.phase;

import java.util.Arrays;

/**
 * The algorithm of {@link Bluestein} on one whole vector. It serves a length that is prime or
 * nearly so, which has too few short transforms to fill a batch.
 */
final class PaddedFourier implements Fourier {
  private final Fourier padded;
  private final double[] chirp;

  /** The filter's transform. */
  private final double[] spectrum;

  private final Workspaces<double[]> workspaces;

  PaddedFourier(int n) {
    int length = Lengths.padded(n);
    padded = GridFourier.ofVector(length);
    chirp = Roots.chirp(n);
    spectrum = Roots.filter(chirp, length);
    padded.transform(Way.FORWARD, spectrum);
    workspaces = new Workspaces<>(() -> new double[2 * length]);
  }

  @Override
  public void transform(Way way, double[] z) {
    double[] work = workspaces.borrow();
    multiply(z, way.sign(), chirp, 1, work);
    Arrays.fill(work, chirp.length, work.length, 0);
    padded.transform(Way.FORWARD, work);
    multiply(work, 1, spectrum, 1, work);
    padded.transform(Way.ADJOINT, work);
    multiply(work, 1, chirp, way.sign(), z);
    workspaces.giveBack(work);
  }

  /** Sets out = x ∘ factors. A sign of −1 conjugates x before, or the product after. */
  private static void multiply(
      double[] x, double signBefore, double[] factors, double signAfter, double[] out) {
    for (int k = 0; k < factors.length; k += 2) {
      double re = x[k];
      double im = signBefore * x[k + 1];
      out[k] = re * factors[k] - im * factors[k + 1];
      out[k + 1] = signAfter * (re * factors[k + 1] + im * factors[k]);
    }
  }
}
