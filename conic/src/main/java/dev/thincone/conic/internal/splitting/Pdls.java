package dev.thincone.conic.internal.splitting;

import dev.thincone.conic.internal.cone.ProductProjection;
import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.cone.psd.Eigenvectors;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.eigen.internal.blas.Blas;
import org.jspecify.annotations.Nullable;

/**
 * The method of Lan, Lu and Monteiro, "Primal-Dual First-Order Methods with O(1/ε)
 * Iteration-Complexity for Cone Programming": their variant of Nesterov's method minimises the
 * squares of Ax − b, Aᵀy + z − c and cᵀx − bᵀy over the cones. It factors nothing. Here it also
 * restarts when its momentum points uphill.
 */
public final class Pdls implements SplittingMethod {
  private static final int POWER_STEPS = 30;

  /** The factor on the power method's estimate of ‖A‖², which is too low. */
  private static final double NORM_MARGIN = 1.1;

  private final ConicForm form;
  private final SolveContext context;
  private final Projection projection;

  /** The weights of the three squares. */
  private final double primalWeight;

  private final double dualWeight;
  private final double gapWeight;

  /**
   * The step lengths in x and y: half the inverse Lipschitz constants, since each residual couples
   * at most two of x, y and z.
   */
  private final double stepX;

  private final double stepY;
  private Iterate point;
  private Iterate lead;
  private int sinceRestart;
  private Errors errors = new Errors(1, 1);

  public Pdls(ConicForm form, @Nullable Iterate start, Blas blas, SolveContext context) {
    if (Norms.of(form.q()) > 0) {
      throw new IllegalArgumentException(
          "the method pdls takes no quadratic terms; choose auto, ipm, ssn or admm");
    }
    this.form = form;
    this.context = context;
    projection = new ProductProjection(form, Eigenvectors.FEW, blas, context);
    double b = Math.max(1, Norms.squared(form.b()));
    double c = Math.max(1, Norms.squared(form.c()));
    primalWeight = 1 / b;
    dualWeight = 1 / c;
    gapWeight = 1 / (b * c);
    double a = NORM_MARGIN * squaredNormOfA();
    stepX = 0.5 / (primalWeight * a + gapWeight * c);
    stepY = 0.5 / (dualWeight * a + gapWeight * b);
    point =
        start != null
            ? start
            : new Iterate(
                new double[form.width()], new double[form.height()], new double[form.width()], 1);
    lead = point;
  }

  @Override
  public void step(boolean measured) {
    double share = 2.0 / (sinceRestart + 2);
    Iterate between = sum(1 - share, point, share, lead);
    Iterate descent = descent(between);
    Iterate next = projected(sum(1, between, 1, descent));
    Iterate back = sum(1, between, -1, next);
    Iterate ahead = sum(1, next, -1, point);
    boolean uphill =
        Vectors.dot(back.x(), ahead.x()) / stepX
                + Vectors.dot(back.y(), ahead.y()) / stepY
                + 2 * dualWeight * Vectors.dot(back.z(), ahead.z())
            > 0;
    lead = uphill ? next : projected(sum(1, lead, 1 / share, descent));
    sinceRestart = uphill ? 0 : sinceRestart + 1;
    point = next;
    Costs.count(context, 2 * Admm.linearCost(form));
    if (measured) {
      Errors linear =
          Errors.of(form, point.x(), point.y(), primalResidual(point), dualResidual(point), 1);
      double scale =
          form.gapScale(Vectors.dot(form.c(), point.x()), Vectors.dot(form.b(), point.y()));
      errors = new Errors(Math.max(linear.primal(), Math.abs(gap(point)) / scale), linear.dual());
    }
  }

  @Override
  public Errors errors() {
    return errors;
  }

  /**
   * The paper needs up to 10⁵ steps for three digits, which short batches would make look like a
   * stall.
   */
  @Override
  public int batch() {
    return 1000;
  }

  @Override
  public double sigma() {
    return stepX;
  }

  @Override
  public Iterate iterate() {
    return point;
  }

  /** The gradient step, as a change of x, y and z. */
  private Iterate descent(Iterate at) {
    double[] dual = dualResidual(at);
    double gap = gapWeight * gap(at);
    return new Iterate(
        Vectors.sum(
            -stepX * primalWeight,
            form.a().transposeTimes(primalResidual(at)),
            -stepX * gap,
            form.c()),
        Vectors.sum(-stepY * dualWeight, form.a().times(dual), stepY * gap, form.b()),
        Vectors.scaled(-0.5, dual),
        1);
  }

  /** The dual cone's projection comes from Moreau's decomposition. */
  private Iterate projected(Iterate at) {
    double[] x = new double[form.width()];
    double[] z = new double[x.length];
    projection.project(at.x(), 1, x);
    projection.project(Vectors.scaled(-1, at.z()), 1, z);
    Vectors.add(1, at.z(), z);
    return new Iterate(x, at.y(), z, 1);
  }

  private double[] primalResidual(Iterate at) {
    return Vectors.sum(1, form.a().times(at.x()), -1, form.b());
  }

  private double[] dualResidual(Iterate at) {
    double[] residual = Vectors.sum(1, at.z(), -1, form.c());
    form.a().addTransposed(1, at.y(), residual);
    return residual;
  }

  private double gap(Iterate at) {
    return Vectors.dot(form.c(), at.x()) - Vectors.dot(form.b(), at.y());
  }

  private double squaredNormOfA() {
    double[] v = context.gaussian(form.height());
    for (int k = 0; k < POWER_STEPS && Norms.of(v) > 0; k++) {
      context.abandonIfStopped();
      v = form.a().times(form.a().transposeTimes(Vectors.scaled(1 / Norms.of(v), v)));
    }
    return Norms.of(v);
  }

  private static Iterate sum(double a, Iterate u, double b, Iterate v) {
    return new Iterate(
        Vectors.sum(a, u.x(), b, v.x()),
        Vectors.sum(a, u.y(), b, v.y()),
        Vectors.sum(a, u.z(), b, v.z()),
        1);
  }
}
