package dev.thincone.conic.internal.splitting;

import dev.thincone.conic.internal.cone.ProductProjection;
import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.cone.psd.Eigenvectors;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.normal.Gram;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.eigen.internal.blas.Blas;
import org.jspecify.annotations.Nullable;

/**
 * DSA-BD, from Monteiro, Ortiz and Svaiter, "Implementation of a Block-Decomposition Algorithm for
 * Solving Large-Scale Conic Semidefinite Programming Problems". A proximal step in y, in the metric
 * U = θAAᵀ, and one in x give a trial point. The longest extragradient step that their error allows
 * follows.
 */
public final class DsaBd implements SplittingMethod {
  /** The relative error allowed to the proximal steps. */
  private static final double SIGMA = 0.99;

  /** The factor by which the scale θ moves when the errors are out of balance. */
  private static final double RESCALING = 0.9;

  /** The errors are out of balance when one is this many times the other. */
  private static final double IMBALANCE = 1.5;

  /** The least steps between two moves of θ, as a fraction of all so far; else θ can cycle. */
  private static final double RESCALING_INTERVAL = 0.02;

  /** Without a factor of AAᵀ, conjugate gradients stop at this relative residual. */
  private static final double FORCING = 1e-6;

  private final ConicForm form;
  private final SolveContext context;
  private final Projection projection;
  private final Gram gram;
  private final double[] x;
  private final double[] y;
  private Iterate trial;
  private Errors errors = new Errors(1, 1);
  private double theta = 1;
  private long steps;
  private long rescaled;

  public DsaBd(ConicForm form, @Nullable Iterate start, Blas blas, SolveContext context) {
    this.form = form;
    this.context = context;
    projection = new ProductProjection(form, Eigenvectors.FEW, blas, context);
    gram = new Gram(form, blas, context);
    x = start == null ? new double[form.width()] : start.x().clone();
    y = start == null ? gram.solve(form.a().times(form.c()), FORCING) : start.y().clone();
    trial = new Iterate(x.clone(), y.clone(), new double[x.length], 1);
  }

  @Override
  public void step(boolean measured) {
    double step = sigma();
    double[] miss = miss(x);
    double[] pull = Vectors.scaled(1 / theta, gram.solve(miss, FORCING));
    double[] trialY = Vectors.sum(1, y, -step, pull);
    double[] shifted = Vectors.sum(1, x, -step, form.c());
    form.a().addTransposed(step, trialY, shifted);
    double[] trialX = new double[x.length];
    projection.project(shifted, step, trialX);
    double[] z = Vectors.sum(1 / step, trialX, -1 / step, shifted);
    form.addCurvature(1, trialX, z);
    trial = new Iterate(trialX, trialY, z, 1);

    double[] move = Vectors.sum(1, trialX, -1, x);
    double[] trialMiss = miss(trialX);
    double[] trialPull = Vectors.scaled(1 / theta, gram.solve(trialMiss, FORCING));
    // With v = (−move/step, trialPull) and d = trial − (x, y), the length is the larger root of ‖λv
    // + d‖² = σ²‖d‖².
    double moved = Norms.squared(move);
    double vv = moved / (step * step) + Vectors.dot(trialPull, trialMiss);
    double vd = -moved / step - step * Vectors.dot(pull, trialMiss);
    double dd = moved + step * step * Vectors.dot(pull, miss);
    double root = (Math.sqrt(vd * vd - (1 - SIGMA * SIGMA) * vv * dd) - vd) / vv;
    double length = root > step && Double.isFinite(root) ? root : step;
    Vectors.add(length / step, move, x);
    Vectors.add(-length, trialPull, y);
    Costs.count(context, Admm.linearCost(form));
    steps++;
    if (measured) {
      errors = Errors.of(form, trialX, trialY, trialMiss, move, step);
      rescale();
    }
  }

  @Override
  public Errors errors() {
    return errors;
  }

  @Override
  public double sigma() {
    return SIGMA * Math.sqrt(theta);
  }

  @Override
  public Iterate iterate() {
    return trial;
  }

  private double[] miss(double[] point) {
    return Vectors.sum(1, form.a().times(point), -1, form.b());
  }

  private void rescale() {
    if (steps - rescaled >= RESCALING_INTERVAL * steps
        && errors.worst() > IMBALANCE * Math.min(errors.primal(), errors.dual())) {
      theta *= errors.primal() > errors.dual() ? RESCALING : 1 / RESCALING;
      rescaled = steps;
    }
  }
}
