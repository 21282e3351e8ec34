package dev.thincone.conic.internal;

import dev.thincone.conic.internal.cone.psd.PsdProjection;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.splitting.Admm;
import java.util.Arrays;

/** What the splitting and the Newton methods are expected to cost. */
public final class ProximalMethods {
  /** The vectors of the form's length that a solve holds at once. */
  private static final int VECTORS = 20;

  /** A solve is expected to cost as much as this many iterations of ADMM. */
  private static final double TYPICAL_ITERATIONS = 1000;

  private ProximalMethods() {}

  /** The memory that a solve needs, beside the form, if that has this many variables. */
  public static double bytes(double width) {
    return Double.BYTES * (VECTORS + 2.0 * PsdProjection.MATRICES) * width;
  }

  /** The expected cost of a solve with blocks of these orders, as {@link Costs} counts. */
  public static double multiplyAdds(int[] orders) {
    return TYPICAL_ITERATIONS * Arrays.stream(orders).mapToDouble(Costs::eigen).sum();
  }

  /** The expected cost of a solve on a form, as {@link Costs} counts. */
  public static double multiplyAdds(ConicForm form) {
    return TYPICAL_ITERATIONS * Admm.stepCost(form);
  }
}
