package dev.thincone.conic.internal.splitting;

import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;

/**
 * How far an iterate is from optimal, on the scaled data.
 *
 * @param primal the larger of ‖Ax − b‖ and its relative effect |yᵀ(Ax − b)| on the objective
 * @param dual the larger of the dual residual's norm and its relative effect on the objective
 */
public record Errors(double primal, double dual) {
  /** From the residuals Ax − b and Aᵀy + z − q∘x − c, the second multiplied by {@code multiple}. */
  public static Errors of(
      ConicForm form, double[] x, double[] y, double[] primal, double[] dual, double multiple) {
    double curved = form.curvature(x, x) / 2;
    double scale =
        form.gapScale(Vectors.dot(form.c(), x) + curved, Vectors.dot(form.b(), y) - curved);
    return new Errors(
        Math.max(Norms.of(primal), Math.abs(Vectors.dot(y, primal)) / scale),
        Math.max(Norms.of(dual), Math.abs(Vectors.dot(x, dual)) / scale) / multiple);
  }

  public double worst() {
    return Math.max(primal, dual);
  }
}
