package dev.thincone.core.internal.spectrum;

import java.util.Arrays;

/**
 * Encloses eigenvalues of matrices so large or small that their squares leave the range of doubles.
 */
public final class RescalingBounder implements EigenvalueBounder {

  /** Matrices whose entries are within this many binary orders of 1 are left as they are. */
  private static final int SAFE_EXPONENT = 200;

  private final EigenvalueBounder bounder;
  private final int halfExponent;

  private RescalingBounder(EigenvalueBounder bounder, int halfExponent) {
    this.bounder = bounder;
    this.halfExponent = halfExponent;
  }

  /** A bounder for matrices with entries of about this size, which is 0 if it is not known. */
  public static EigenvalueBounder of(EigenvalueBounder bounder, double size) {
    int exponent = size > 0 ? Math.getExponent(size) : 0;
    return Math.abs(exponent) <= SAFE_EXPONENT
        ? bounder
        : new RescalingBounder(bounder, exponent / 2);
  }

  @Override
  public Interval smallest(SymmetricOperator operator, Goal goal) {
    double[] factors = new double[operator.order()];
    Arrays.fill(factors, Math.scalb(1.0, -halfExponent));
    return restored(
        bounder.smallest(
            new Congruence(operator, factors),
            (enclosure, products) -> goal.isMet(restored(enclosure), products)));
  }

  @Override
  public boolean isIterative() {
    return bounder.isIterative();
  }

  private Interval restored(Interval scaled) {
    return new Interval(
        Math.nextDown(Math.scalb(scaled.lower(), 2 * halfExponent)),
        Math.scalb(scaled.upper(), 2 * halfExponent));
  }
}
