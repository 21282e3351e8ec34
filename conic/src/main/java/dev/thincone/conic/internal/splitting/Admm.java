package dev.thincone.conic.internal.splitting;

import dev.thincone.conic.internal.cone.ProductProjection;
import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.cone.psd.Eigenvectors;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.normal.Gram;
import dev.thincone.conic.internal.quadratic.QuadraticTerms;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * ADMM on the dual, whose equation is Aᵀy + s + w = c with the multiplier x. Here s belongs to the
 * cones and w to the {@link EntryBounds}. With bounds an iteration takes the blocks in the
 * symmetric Gauss–Seidel order w, y, s, y, which converges where the plain order of three blocks
 * need not. Any {@link QuadraticTerms} share the block w.
 */
public final class Admm implements SplittingMethod {
  /** The multiplier's step, just below the golden ratio that the theory allows. */
  private static final double MULTIPLIER_STEP = 1.618;

  /**
   * Without a factor of AAᵀ, conjugate gradients find each change of y to this relative residual.
   */
  static final double FORCING = 0.03;

  private final EntryBounds bounds;
  private final @Nullable QuadraticTerms terms;
  private final ConicForm form;
  private final SolveContext context;
  private final Projection projection;
  private final Gram gram;
  private final PenaltyBalance penalty = new PenaltyBalance();
  private final double[] x;
  private final double[] y;
  private final double[] s;
  private final double[] w;

  /** The {@link QuadraticTerms}' part of w, on the last coordinates. */
  private final double[] pull;

  /** The last projection, which is the x that is reported, since it lies in the cones. */
  private final double[] projected;

  private final double[] work;
  private Errors errors = new Errors(1, 1);

  /** The method for a linear or separable objective, from a start or from scratch. */
  public Admm(ConicForm whole, @Nullable Iterate start, Blas blas, SolveContext context) {
    this(whole, null, start, blas, context);
  }

  public Admm(
      ConicForm whole,
      @Nullable QuadraticTerms terms,
      @Nullable Iterate start,
      Blas blas,
      SolveContext context) {
    this.terms = terms;
    pull = new double[terms == null ? 0 : terms.length()];
    this.context = context;
    bounds = new EntryBounds(whole);
    form = bounds.form();
    projection = new ProductProjection(form, Eigenvectors.FEW, blas, context);
    gram = new Gram(form, blas, context);
    x = new double[form.width()];
    y = new double[form.height()];
    s = new double[x.length];
    w = new double[bounds.count()];
    projected = new double[x.length];
    work = new double[x.length];
    if (start != null) {
      Iterate reduced = bounds.reduce(start);
      Vectors.add(1, reduced.x(), x);
      Vectors.add(1, reduced.y(), y);
      Vectors.add(1, reduced.z(), s);
      form.addCurvature(-1, x, s);
      Arrays.setAll(w, k -> bounds.multiplier(k, start));
    }
  }

  /** The cost of an iteration, as {@link Costs} counts. */
  public static double stepCost(ConicForm form) {
    double cost = linearCost(form);
    for (int k = 0; k < form.cones().psd().count(); k++) {
      cost += Costs.eigen(form.cones().psd().order(k));
    }
    return cost;
  }

  /** The cost of a few products with A and a few passes over x. */
  public static double linearCost(ConicForm form) {
    return Costs.SPARSE * 4 * ((double) form.a().size() + form.width());
  }

  @Override
  public Errors errors() {
    return errors;
  }

  @Override
  public double sigma() {
    return penalty.sigma();
  }

  @Override
  public void save(MethodState state) {
    penalty.save(state);
  }

  @Override
  public void restore(MethodState state) {
    penalty.restore(state);
  }

  @Override
  public Iterate iterate() {
    double[] z = s.clone();
    form.addCurvature(1, projected, z);
    return bounds.restore(new Iterate(projected.clone(), y.clone(), z, 1), w);
  }

  @Override
  public void step(boolean measured) {
    double sigma = penalty.sigma();
    if (terms == null) {
      for (int k = 0; k < w.length; k++) {
        int j = bounds.column(k);
        w[k] = bounds.shortfall(k, x[j] + sigma * (work[j] - w[k])) / sigma;
      }
    } else {
      minimiseCurved(terms, sigma);
    }
    minimiseY(sigma);
    dualResidual(work);
    for (int j = 0; j < x.length; j++) {
      work[j] = x[j] + sigma * (work[j] - s[j]);
    }
    projection.project(work, sigma, projected);
    Vectors.combine(1 / sigma, projected, -1 / sigma, work, s);
    if (w.length + pull.length > 0) {
      minimiseY(sigma);
    }
    dualResidual(work);
    Vectors.add(MULTIPLIER_STEP * sigma, work, x);
    if (measured) {
      measure();
    }

    Costs.count(context, linearCost(form));
  }

  /** Finds the whole of w, and gives the bounds what the terms' gradient does not account for. */
  private void minimiseCurved(QuadraticTerms curved, double sigma) {
    int first = x.length - pull.length;
    double[] v = new double[pull.length];
    Arrays.setAll(v, j -> x[first + j] + sigma * (work[first + j] - pull[j]));
    for (int k = 0; k < w.length; k++) {
      v[bounds.column(k) - first] -= sigma * w[k];
    }
    double[] u = curved.step(v, sigma, at -> bounds.project(at, first));
    Vectors.combine(1 / sigma, u, -1 / sigma, v, pull);
    double[] unbounded = w.length == 0 ? u : Vectors.sum(1, v, -sigma, curved.gradient());
    for (int k = 0; k < w.length; k++) {
      int j = bounds.column(k) - first;
      w[k] = bounds.shortfall(k, unbounded[j]) / sigma;
      pull[j] -= w[k];
    }
  }

  /** Sets out = Aᵀy + s + w − c. */
  private void dualResidual(double[] out) {
    Vectors.combine(1, s, -1, form.c(), out);
    form.a().addTransposed(1, y, out);
    addPull(out);
    for (int k = 0; k < w.length; k++) {
      out[bounds.column(k)] += w[k];
    }
  }

  private double[] addPull(double[] out) {
    VectorKernels.scalar().axpy(1, pull, 0, out, out.length - pull.length, pull.length);
    return out;
  }

  /** Solves for the change of y, so that an error in one iteration is made good in the next. */
  private void minimiseY(double sigma) {
    dualResidual(work);
    Vectors.add(1 / sigma, x, work);
    double[] change = form.a().times(work);
    Vectors.combine(1 / sigma, form.b(), -1, change, change);
    Vectors.add(1, gram.solve(change, FORCING), y);
  }

  private void measure() {
    double[] miss = Vectors.sum(1, form.a().times(projected), -1, form.b());
    errors = Errors.of(form, projected, y, miss, work, 1);
    double outside =
        terms == null
            ? 0
            : terms.squaredError(Arrays.copyOfRange(projected, x.length - pull.length, x.length));
    for (int k = 0; k < w.length; k++) {
      double value = projected[bounds.column(k)];
      double move = bounds.shortfall(k, value - sigma() * w[k]) - sigma() * w[k];
      outside += move * move;
    }
    errors = new Errors(Math.hypot(errors.primal(), Math.sqrt(outside)), errors.dual());
    penalty.record(errors, projected, pull.length == 0 ? s : addPull(s.clone()));
  }
}
