package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Arrays;
import java.util.Optional;

/**
 * A proximal gradient step on the convex problem, within the span of the active and spare columns.
 * With orthonormal bases U and V of that span, LRᵀ = USVᵀ and the residual E, it shrinks the
 * singular values of S + t·UᵀEV by tλ.
 *
 * <p>Ridge regression changes a singular value in proportion to its size, so it is slow to raise a
 * small one and never removes it. This step does both. It alone changes the rank, and it leaves the
 * factors balanced: LᵀL = RᵀR is diagonal.
 */
final class SoftThreshold {
  /** A step length t that always lowers the objective, since the sampling operator has norm 1. */
  private static final double SAFE_STEP = 1;

  /**
   * A step is redone if its length times the curvature along it exceeds this; at 2 it would gain
   * nothing.
   */
  private static final double OVERSHOOT = 1.9;

  /** The curvature along one step says little of the next, so t grows at most by this factor. */
  private static final double MAX_GROWTH = 4;

  /** Power steps for ‖ΔS‖₂, which is needed to about a tenth. */
  private static final int NORM_STEPS = 12;

  /**
   * A singular value stays out if it exceeds its threshold by less than this share of the
   * tolerance, relatively. The gap then grows by less than that share.
   */
  private static final double NEGLIGIBLE = 0.01;

  /** Up to this squared norm of the columns, the fourth powers in the step stay finite. */
  private static final double OVERFLOW = 1e70;

  private final Samples samples;
  private final PanelAlgebra panels;
  private final Blas blas;
  private final SolveContext context;
  private double step = SAFE_STEP;

  /**
   * Where a step leads.
   *
   * @param factors the new factors; some of their spare columns may be zero
   * @param filled how many of the spare columns came from the span
   * @param movement ‖ΔS‖₂ / tλ, which bounds ‖UᵀEV‖₂ / λ − 1 before the step
   */
  record Result(RidgeFactors factors, int filled, Residual residual, double movement) {}

  SoftThreshold(Samples samples, Blas blas, SolveContext context) {
    this.samples = samples;
    this.blas = blas;
    this.context = context;
    panels = new PanelAlgebra(context);
  }

  /** Takes a step with the weight λ; empty if the factors have overflowed. */
  Optional<Result> take(RidgeFactors factors, double weight) {
    Panel columns = PanelAlgebra.joined(factors.active(), factors.spare());
    return PanelAlgebra.squaredNorm(columns) < OVERFLOW
        ? Optional.of(take(factors, new Span(columns), weight))
        : Optional.empty();
  }

  private Result take(RidgeFactors factors, Span span, double weight) {
    var before = new Residual(samples, factors.active(), context);
    Panel core = span.core(factors.rank());
    Panel descent = span.project(before);
    while (true) {
      double t = step;
      SmallSvd svd = SmallSvd.of(PanelAlgebra.sum(core, t, descent), panels, blas);
      double[] kept = svd.excessOver(t * weight, NEGLIGIBLE * context.settings().tolerance());
      double[] roots = Arrays.stream(kept).map(Math::sqrt).toArray();
      Panel left = SmallSvd.scaled(svd.left(), roots);
      Panel right = SmallSvd.scaled(svd.right(), roots);
      Panel active = span.combine(left, right, kept.length);
      var after = new Residual(samples, active, context);
      Panel change =
          PanelAlgebra.sum(panels.product(left, PanelAlgebra.transposed(right)), -1, core);
      double curvature = after.squaredDistance(before) / PanelAlgebra.squaredNorm(change);
      step = curvature > 0 ? Math.max(SAFE_STEP, Math.min(MAX_GROWTH * t, 1 / curvature)) : t;
      if (t == SAFE_STEP || !(t * curvature > OVERSHOOT)) {
        int spares = SpareRule.count(kept.length, factors.width());
        int end = Math.min(svd.values().length, kept.length + spares);
        Panel spare =
            span.combine(
                PanelAlgebra.columns(svd.left(), kept.length, end),
                PanelAlgebra.columns(svd.right(), kept.length, end),
                spares);
        double movement = spectralNorm(change) / (t * weight);
        return new Result(new RidgeFactors(active, spare), end - kept.length, after, movement);
      }
    }
  }

  private double spectralNorm(Panel matrix) {
    Panel transposed = PanelAlgebra.transposed(matrix);
    Panel x = PanelAlgebra.padded(Panel.of(context.gaussian(matrix.rows()), 1, matrix.rows()));
    double norm = Math.sqrt(PanelAlgebra.squaredNorm(x));
    for (int k = 0; k < NORM_STEPS && norm > 0; k++) {
      Panel unit = PanelAlgebra.sum(PanelAlgebra.zeros(1, x.columns()), 1 / norm, x);
      x = panels.product(unit, k % 2 == 0 ? matrix : transposed);
      norm = Math.sqrt(PanelAlgebra.squaredNorm(x));
    }
    return norm;
  }

  /** The bases U and V of the two sides of a panel. */
  private final class Span {
    private final Panel columns;
    private final Orthonormalisation u;
    private final Orthonormalisation v;

    Span(Panel columns) {
      this.columns = columns;
      u = basis(Side.left(samples));
      v = basis(Side.right(samples));
    }

    private Orthonormalisation basis(Side side) {
      return Orthonormalisation.of(panels.upperGram(side.of(columns)), context.vectors());
    }

    /** The S for which USVᵀ is the product of the first columns of the two sides. */
    Panel core(int rank) {
      return panels.transposedProduct(u.coordinates().rows(0, rank), v.coordinates().rows(0, rank));
    }

    /** UᵀEV. */
    Panel project(Residual residual) {
      Panel half = panels.product(u.combinations(), residual.between(columns, panels));
      return panels.product(half, PanelAlgebra.transposed(v.combinations()));
    }

    /** [UA; VB], with zero columns added up to a width. */
    Panel combine(Panel a, Panel b, int width) {
      Panel result = PanelAlgebra.zeros(samples.order(), width);
      addTo(result, Side.left(samples), u, a);
      addTo(result, Side.right(samples), v, b);
      return result;
    }

    private void addTo(Panel result, Side side, Orthonormalisation basis, Panel coordinates) {
      Panel wide = PanelAlgebra.zeros(basis.size(), result.columns());
      coordinates.copyTo(wide);
      Panel weights = panels.transposedProduct(basis.combinations(), wide);
      panels.addProduct(side.of(columns), weights, side.of(result));
    }
  }
}
