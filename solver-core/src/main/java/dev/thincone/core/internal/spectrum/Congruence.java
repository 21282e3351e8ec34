package dev.thincone.core.internal.spectrum;

import java.util.Arrays;

/** The matrix S·A·S, for a diagonal S. */
public final class Congruence implements SymmetricOperator {

  private final SymmetricOperator a;
  private final double[] factors;
  private final double[] scaled;

  /** The factors are the diagonal of S. */
  public Congruence(SymmetricOperator a, double[] factors) {
    this.a = a;
    this.factors = factors;
    scaled = new double[factors.length];
  }

  @Override
  public int order() {
    return factors.length;
  }

  @Override
  public void apply(double[] x, double[] out) {
    multiply(x, scaled);
    a.apply(scaled, out);
    multiply(out, out);
  }

  @Override
  public double[] toDense() {
    double[] dense = a.toDense();
    int n = order();
    Arrays.setAll(dense, at -> factors[at / n] * dense[at] * factors[at % n]);
    return dense;
  }

  private void multiply(double[] x, double[] out) {
    for (int i = 0; i < x.length; i++) {
      out[i] = factors[i] * x[i];
    }
  }
}
