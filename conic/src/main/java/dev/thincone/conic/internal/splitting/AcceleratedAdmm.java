package dev.thincone.conic.internal.splitting;

import dev.thincone.conic.internal.cone.ProductProjection;
import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.cone.psd.Eigenvectors;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.form.DivergenceRay;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.form.Memory;
import dev.thincone.conic.internal.normal.Gram;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * ADMM on the dual with the two blocks y and s, in its Douglas–Rachford form. That is a fixed-point
 * iteration on the one vector v = x − σs, whose projection on the cones is x, and so {@link
 * Anderson} acceleration applies. The residual of the iteration is σ(Aᵀy + s − c), for the y that
 * minimises the augmented Lagrangian at x and s.
 */
public final class AcceleratedAdmm implements SplittingMethod {
  /** The over-relaxation of a plain step, which must be below 2. */
  private static final double RELAXATION = 1.6;

  /** A new σ wipes the acceleration's memory, so σ waits for a change by this factor. */
  private static final double MIN_PENALTY_CHANGE = 1.3;

  /** The steps that the acceleration remembers. More gain little, and each costs two vectors. */
  private static final int DEPTH = 15;

  /** The fraction of the available memory that those vectors may take. */
  private static final double MEMORY_SHARE = 0.125;

  /**
   * The cost of the acceleration for each variable and remembered step, as {@link Costs} counts.
   */
  private static final double STREAMING_COST = Costs.SPARSE;

  private final ConicForm form;
  private final SolveContext context;
  private final Projection projection;
  private final Gram gram;
  private final Anderson anderson;
  private final RayRounding rays;
  private final PenaltyBalance penalty = new PenaltyBalance();
  private final double[] v;
  private final double[] x;
  private final double[] s;

  /** The y of the iteration, which also makes up for the primal residual. */
  private final double[] y;

  /** The y with the least dual residual at the last measured step, which is the one reported. */
  private double[] fittedY;

  private final double[] work;

  /** The σ that v was formed with; 0 before the first step. */
  private double sigma;

  private Errors errors = new Errors(1, 1);

  private AcceleratedAdmm(
      ConicForm form, @Nullable Iterate start, int depth, Blas blas, SolveContext context) {
    this.form = form;
    this.context = context;
    projection = new ProductProjection(form, Eigenvectors.FEW, blas, context);
    gram = new Gram(form, blas, context);
    anderson = new Anderson(form.width(), depth);
    rays = new RayRounding(form, gram, projection);
    x = start == null ? new double[form.width()] : start.x().clone();
    y = start == null ? new double[form.height()] : start.y().clone();
    s = start == null ? new double[x.length] : start.z().clone();
    form.addCurvature(-1, x, s);
    fittedY = y.clone();
    v = new double[x.length];
    work = new double[x.length];
  }

  /**
   * This method where it suits, and otherwise the plain {@link Admm}: if entries are bounded, which
   * takes a third block, or if the acceleration would cost more than the eigendecompositions.
   */
  public static SplittingMethod orPlain(
      ConicForm form, @Nullable Iterate start, Blas blas, SolveContext context) {
    double eigenCost = Admm.stepCost(form) - Admm.linearCost(form);
    double fitting = MEMORY_SHARE * Memory.available() / (2.0 * Double.BYTES * form.width());
    int depth = (int) Math.min(DEPTH, fitting);
    return depth > 1
            && eigenCost > STREAMING_COST * depth * form.width()
            && new EntryBounds(form).count() == 0
        ? new AcceleratedAdmm(form, start, depth, blas, context)
        : new Admm(form, start, blas, context);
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
    form.addCurvature(1, x, z);
    return new Iterate(x.clone(), fittedY.clone(), z, 1);
  }

  @Override
  public Optional<Iterate> ray(ConicForm whole, Iterate from, Iterate to) {
    return rays.between(from, to).or(() -> DivergenceRay.ray(whole, from, to));
  }

  @Override
  public void step(boolean measured) {
    if (Math.max(penalty.sigma() / sigma, sigma / penalty.sigma()) > MIN_PENALTY_CHANGE) {
      restart();
    }
    projection.project(v, sigma, work);
    System.arraycopy(work, 0, x, 0, x.length);
    Vectors.combine(1 / sigma, x, -1 / sigma, v, s);
    minimiseY(sigma);
    if (measured) {
      measure();
    }
    anderson.advance(v, Vectors.scaled(RELAXATION * sigma, work));
    Costs.count(context, Admm.linearCost(form));
  }

  /** Forms v for the penalty's σ, by a plain step from x and s. */
  private void restart() {
    minimiseY(penalty.sigma());
    sigma = penalty.sigma();
    Vectors.combine(1, x, -sigma, s, v);
    Vectors.add(sigma, work, v);
    anderson.restart();
  }

  /**
   * Leaves Aᵀy + s − c in {@code work}. It solves for the change of y, so that an error in one
   * iteration is made good in the next.
   */
  private void minimiseY(double at) {
    Vectors.combine(1, s, -1, form.c(), work);
    form.a().addTransposed(1, y, work);
    double[] right = form.a().times(Vectors.sum(1, work, 1 / at, x));
    double[] change = gram.solve(Vectors.sum(1 / at, form.b(), -1, right), Admm.FORCING);
    Vectors.add(1, change, y);
    form.a().addTransposed(1, change, work);
  }

  private void measure() {
    double[] miss = Vectors.sum(1, form.a().times(x), -1, form.b());
    double[] change = gram.solve(miss, Admm.FORCING);
    fittedY = Vectors.sum(1, y, 1 / sigma, change);
    double[] dual = work.clone();
    form.a().addTransposed(1 / sigma, change, dual);
    errors = Errors.of(form, x, fittedY, miss, dual, 1);
    penalty.record(errors, x, s);
  }
}
