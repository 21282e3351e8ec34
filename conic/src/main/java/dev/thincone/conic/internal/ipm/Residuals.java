package dev.thincone.conic.internal.ipm;

import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;

/**
 * How far a point is from solving the embedding.
 *
 * @param primal bτ − Ax
 * @param dual cτ + q∘x − Aᵀy − z
 * @param cost cᵀx
 * @param gain bᵀy
 * @param curved xᵀ(q∘x) / τ
 */
record Residuals(
    ConicForm form,
    HsdePoint point,
    double[] primal,
    double[] dual,
    double cost,
    double gain,
    double curved) {
  /** An objective of the scaled form below this is taken for zero. */
  private static final double ZERO = 1e-7;

  static Residuals of(ConicForm form, HsdePoint point) {
    double[] dual = Vectors.sum(point.tau(), form.c(), -1, point.z());
    form.a().addTransposed(-1, point.y(), dual);
    form.addCurvature(1, point.x(), dual);
    return new Residuals(
        form,
        point,
        Vectors.sum(point.tau(), form.b(), -1, form.a().times(point.x())),
        dual,
        Vectors.dot(form.c(), point.x()),
        Vectors.dot(form.b(), point.y()),
        form.curvature(point.x(), point.x()) / point.tau());
  }

  double primalObjective() {
    return (cost + curved / 2) / point.tau();
  }

  double dualObjective() {
    return (gain - curved / 2) / point.tau();
  }

  double primalError() {
    return Norms.of(primal) / point.tau();
  }

  double dualError() {
    return Norms.of(dual) / point.tau();
  }

  /** The gap, measured as strictly as by the judge or more. */
  double gap() {
    return Math.abs(cost + curved - gain) / point.tau() / gapScale();
  }

  /** The largest of the three terms that make up the gap, and may cancel in it. */
  double doubt() {
    double terms =
        Math.max(
            Vectors.dot(point.x(), point.z()),
            Math.max(
                Math.abs(Vectors.dot(point.y(), primal)), Math.abs(Vectors.dot(point.x(), dual))));
    return terms / (point.tau() * point.tau()) / gapScale();
  }

  double error() {
    return Math.max(Math.max(gap(), doubt()), Math.max(primalError(), dualError()));
  }

  /** The same with a gap that stays relative down to an objective of {@link #ZERO} in this form. */
  double relativeError() {
    double size =
        (Math.abs(form.reported(primalObjective())) + Math.abs(form.reported(dualObjective())))
            / Math.abs(form.scale());
    double gap = Math.max(gap(), doubt()) * gapScale() / (ZERO + size);
    return Math.max(gap, Math.max(primalError(), dualError()));
  }

  /** How far the point is from a ray of either kind. */
  double rayError() {
    return Math.min(form.dualRayError(point.y(), point.z()), form.primalRayError(point.x()));
  }

  private double gapScale() {
    return form.gapScale(primalObjective(), dualObjective());
  }
}
