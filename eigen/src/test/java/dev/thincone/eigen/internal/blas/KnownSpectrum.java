package dev.thincone.eigen.internal.blas;

import dev.thincone.core.internal.spectrum.SymmetricOperator;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The matrix Q diag(values) Q, for the reflection Q = I − 2wwᵀ/wᵀw with a random w. */
public record KnownSpectrum(double[] values, double[] w) implements SymmetricOperator {
  public static KnownSpectrum of(double[] values, long seed) {
    return new KnownSpectrum(
        values, new SplittableRandom(seed).doubles(values.length, -1, 1).toArray());
  }

  public static double dot(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
  }

  public double[] eigenvector(int k) {
    double[] unit = new double[order()];
    unit[k] = 1;
    return reflect(unit);
  }

  @Override
  public int order() {
    return values.length;
  }

  @Override
  public void apply(double[] x, double[] out) {
    double[] inner = reflect(x);
    Arrays.setAll(inner, i -> values[i] * inner[i]);
    System.arraycopy(reflect(inner), 0, out, 0, out.length);
  }

  private double[] reflect(double[] x) {
    double factor = 2 * dot(w, x) / dot(w, w);
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] - factor * w[i]).toArray();
  }
}
