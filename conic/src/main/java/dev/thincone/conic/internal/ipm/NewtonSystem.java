package dev.thincone.conic.internal.ipm;

import dev.thincone.conic.internal.cone.Scaling;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.normal.NormalEquations;
import dev.thincone.conic.internal.normal.NormalWeights;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * The Newton equations of the embedding at one point:
 *
 * <pre>
 * A·dx − b·dτ = η·(primal residual)
 * Aᵀdy + dz − q∘dx − c·dτ = η·(dual residual)
 * dx + G·dz = target
 * </pre>
 *
 * and one equation each for the gap and for τκ. The unknown is dy − y·dτ/τ, so that c enters only
 * as ĉ = c − Aᵀy/τ; Gc would grow like 1/μ and cancel.
 */
final class NewtonSystem {
  /** A direction may miss the rows by this share of the point's own miss, or less near a ray. */
  private static final double MISS = 1e-2;

  /** No miss below this share of ‖x‖ can be told from rounding. */
  private static final double ROUNDING = 1e-15;

  private static final int MAX_REFINEMENTS = 20;

  /** Each refinement is made independent of this many before it. */
  private static final int MEMORY = 8;

  /** Refinement ends after this many steps in which the miss did not fall to this share. */
  private static final int PATIENCE = 6;

  private static final double PROGRESS = 0.8;

  private final ConicForm form;
  private final Scaling scaling;
  private final NormalEquations normal;
  private final Residuals residuals;
  private final HsdePoint point;
  private final double[] g;

  /** The free variables without curvature, whose G is only a stand-in for infinity. */
  private final int[] free;

  private final double allowedMiss;
  private final double[] reducedCost;
  private final double[] scaledResidual;

  /** What a unit dτ does. */
  private final Part perTau;

  /** A change of x and y, and its image: A·dx, followed by Aᵀdy on the free variables. */
  private record Part(double[] dx, double[] dy, double[] image) {
    /** Subtracts the multiple of another that leaves the shortest image. */
    void removeImageOf(Part other) {
      double share = Vectors.dot(image, other.image) / Norms.squared(other.image);
      if (Double.isFinite(share)) {
        Vectors.add(-share, other.dx, dx);
        Vectors.add(-share, other.dy, dy);
        Vectors.add(-share, other.image, image);
      }
    }
  }

  NewtonSystem(
      Residuals residuals, Scaling scaling, NormalWeights weights, NormalEquations normal) {
    this.residuals = residuals;
    this.scaling = scaling;
    this.normal = normal;
    form = residuals.form();
    point = residuals.point();
    g = weights.diagonal();
    free = IntStream.range(0, form.cones().free()).filter(j -> form.q()[j] == 0).toArray();

    allowedMiss =
        Math.max(
            Math.min(MISS, point.tau() / point.kappa()) * Norms.of(residuals.primal()),
            ROUNDING * Norms.of(point.x()));
    double tau = point.tau();
    scaledResidual = new double[form.width()];
    scaling.apply(residuals.dual(), scaledResidual);
    reducedCost = Vectors.sum(1 / tau, residuals.dual(), 1 / tau, point.z());
    form.addCurvature(-1 / tau, point.x(), reducedCost);
    // Gz is x, except on linear variables, where G is at hand.
    double[] dx = Vectors.sum(-1 / tau, scaledResidual, -1 / tau, point.x());
    for (int j = 0; j < form.cones().linear(); j++) {
      dx[j] = -g[j] * reducedCost[j];
    }
    perTau = refine(dx, joined(form.b(), reducedCost), allowedMiss / tau);
  }

  /** The direction that removes the share η of the residuals, with τ·dκ + κ·dτ as given. */
  HsdePoint direction(double eta, double[] target, double pairTarget) {
    double tau = point.tau();
    Part fixed = atFixedTau(eta, target, allowedMiss);
    double gap = point.complementarity() + Vectors.dot(point.x(), residuals.dual());
    double dTau =
        ((eta * gap + pairTarget) / tau - gapChange(fixed))
            / (gapChange(perTau) + (residuals.curved() + point.kappa()) / tau);
    return assemble(eta, fixed, dTau, (pairTarget - point.kappa() * dTau) / tau);
  }

  /** The direction that removes all of the residuals, and keeps τ and the products of x and z. */
  HsdePoint towardsFeasibility() {
    return assemble(1, atFixedTau(1, new double[form.width()], MISS * allowedMiss), 0, 0);
  }

  private Part atFixedTau(double eta, double[] target, double allowed) {
    return refine(
        Vectors.sum(1, target, -eta, scaledResidual),
        Vectors.scaled(eta, joined(residuals.primal(), residuals.dual())),
        allowed);
  }

  private HsdePoint assemble(double eta, Part fixed, double dTau, double dKappa) {
    double[] dx = Vectors.sum(1, fixed.dx, dTau, perTau.dx);
    double[] dy = Vectors.sum(1, fixed.dy, dTau, perTau.dy);
    double[] dz = Vectors.sum(eta, residuals.dual(), dTau, reducedCost);
    form.a().addTransposed(-1, dy, dz);
    form.addCurvature(1, dx, dz);
    Arrays.fill(dz, 0, form.cones().free(), 0);
    Vectors.add(dTau / point.tau(), point.y(), dy);
    return new HsdePoint(dx, dy, dz, dTau, dKappa);
  }

  private double gapChange(Part part) {
    return Vectors.dot(form.b(), part.dy)
        - Vectors.dot(reducedCost, part.dx)
        - 2 * form.curvature(point.x(), part.dx) / point.tau();
  }

  /**
   * Adds to dx and dy until their image is as wanted, by conjugate residuals on the factorisation.
   * The miss is that of dx itself, so the rounding of earlier steps is made good too.
   */
  private Part refine(double[] dx, double[] wanted, double allowed) {
    // A large G would magnify the free variables' share, which the first response makes anyway.
    Arrays.stream(free).forEach(j -> dx[j] = 0);
    double[] reached = Arrays.copyOf(form.a().times(dx), wanted.length);
    var sum = new Part(dx, new double[form.height()], Vectors.sum(1, reached, -1, wanted));
    Deque<Part> earlier = new ArrayDeque<>();
    double miss = Norms.of(sum.image);
    for (int step = 0, idle = 0;
        step < MAX_REFINEMENTS && idle < PATIENCE && (step == 0 || miss > allowed);
        step++) {
      Part next = respond(sum.image);
      for (Part old : earlier) {
        next.removeImageOf(old);
      }
      sum.removeImageOf(next);
      earlier.addLast(next);
      if (earlier.size() > MEMORY) {
        earlier.removeFirst();
      }
      double left = Norms.of(sum.image);
      idle = left < PROGRESS * miss ? 0 : idle + 1;
      miss = left;
    }
    return sum;
  }

  /** The change that the factorisation expects to have this image. */
  private Part respond(double[] image) {
    int m = form.height();
    double[] dy = Arrays.copyOf(image, m);
    double[] dx = new double[form.width()];
    if (free.length > 0) {
      for (int k = 0; k < free.length; k++) {
        dx[free[k]] = g[free[k]] * image[m + k];
      }
      Vectors.add(1, form.a().times(dx), dy);
    }
    normal.solve(dy);
    double[] lifted = form.a().transposeTimes(dy);
    scaling.apply(lifted, dx);
    for (int k = 0; k < free.length; k++) {
      dx[free[k]] = g[free[k]] * (lifted[free[k]] - image[m + k]);
    }
    return new Part(dx, dy, joined(form.a().times(dx), lifted));
  }

  private double[] joined(double[] ofRows, double[] ofColumns) {
    double[] both = Arrays.copyOf(ofRows, ofRows.length + free.length);
    System.arraycopy(Vectors.gather(ofColumns, free), 0, both, ofRows.length, free.length);
    return both;
  }
}
