package dev.thincone.conic.internal.form;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.Arrays;

/**
 * Minimise cᵀx + ½Σ qⱼxⱼ² subject to Ax = b and x in the cone. The dual slack is z = c + q∘x − Aᵀy.
 *
 * @param q the curvature, not negative, of each linear variable
 * @param scale the user's objective is scale·objective + constant; may be negative
 */
public record ConicForm(
    CsrMatrix a,
    double[] b,
    double[] c,
    double[] q,
    ProductCone cones,
    double scale,
    double constant) {
  /** A ray with at most this error on the scaled data is handed to the judge. */
  private static final double RAY_ERROR = 1e-8;

  /** The number of constraints. */
  public int height() {
    return b.length;
  }

  /** The number of variables. */
  public int width() {
    return c.length;
  }

  /** Returns Σ qⱼxⱼyⱼ. */
  public double curvature(double[] x, double[] y) {
    double sum = 0;
    for (int j = 0; j < q.length; j++) {
      sum += q[j] * x[j] * y[j];
    }
    return sum;
  }

  /** Sets out += factor·q∘x. */
  public void addCurvature(double factor, double[] x, double[] out) {
    for (int j = 0; j < q.length; j++) {
      out[j] += factor * q[j] * x[j];
    }
  }

  /** An objective as the user counts it. */
  public double reported(double objective) {
    return scale * objective + constant;
  }

  /** The user's 1 + |P| + |D| in this form's units; less than 1 if the whole objective is tiny. */
  public double gapScale(double primal, double dual) {
    return (Math.min(1, Math.abs(scale)) + Math.abs(reported(primal)) + Math.abs(reported(dual)))
        / Math.abs(scale);
  }

  /** ‖Aᵀy + z‖ / bᵀy, or infinity if y points the wrong way. */
  public double dualRayError(double[] y, double[] z) {
    double gain = Vectors.dot(b, y);
    return gain > 0
        ? Norms.of(Vectors.sum(1, a.transposeTimes(y), 1, z)) / gain
        : Double.POSITIVE_INFINITY;
  }

  /** The larger of ‖Ax‖ and ‖q∘x‖ over −cᵀx, or infinity if x points the wrong way. */
  public double primalRayError(double[] x) {
    double gain = -Vectors.dot(c, x);
    double[] bent = new double[q.length];
    addCurvature(1, x, bent);
    return gain > 0
        ? Math.max(Norms.of(a.times(x)), Norms.of(bent)) / gain
        : Double.POSITIVE_INFINITY;
  }

  /** Whether the equations of a ray hold; the cones are left to the judge. */
  public boolean isRay(Iterate ray) {
    return dualRayError(ray.y(), ray.z()) <= RAY_ERROR || primalRayError(ray.x()) <= RAY_ERROR;
  }

  /** The feasibility problem: the same constraints, and no objective. */
  public ConicForm withoutObjective() {
    return new ConicForm(a, b, new double[c.length], new double[q.length], cones, 1, 0);
  }

  /** The form with only these constraints. */
  public ConicForm withRows(int[] kept) {
    return new ConicForm(a.rows(kept), Vectors.gather(b, kept), c, q, cones, scale, constant);
  }

  /** The form with only these columns, which span the given cone. */
  public ConicForm withColumns(int[] kept, ProductCone spanned) {
    return new ConicForm(
        a.columns(kept),
        b,
        Vectors.gather(c, kept),
        Vectors.gather(q, Arrays.copyOf(kept, spanned.linear())),
        spanned,
        scale,
        constant);
  }
}
