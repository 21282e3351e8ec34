package dev.thincone.lowrank.internal.special.maxcut;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.parallel.Workers;
import java.util.Arrays;

/**
 * Successive over-relaxation for min Σ Wᵢⱼ·uᵢᵀuⱼ over unit vectors. With the others held, the best
 * uᵢ points against its pull gᵢ = Σ Wᵢⱼuⱼ. A sweep moves each row ω times as far as that, in place.
 */
public final class MixingSweep {
  private final OffDiagonalCsr w;
  private final int[] classStarts;
  private final SolveContext context;
  private Panel u = Panel.of(new double[0], 0, 0);

  /** What is done with a row and its pull; it may add to two sums. */
  @FunctionalInterface
  private interface Step {
    void take(int i, double[] pull, VectorKernels vectors, double[] sums);
  }

  /**
   * What a sweep has done.
   *
   * @param gain how much the objective has fallen
   * @param objective what it would be if every row pointed against its pull
   */
  public record Sweep(double gain, double objective) {}

  /** No entry of W joins two rows of a class. */
  public MixingSweep(OffDiagonalCsr w, int[] classStarts, SolveContext context) {
    this.w = w;
    this.classStarts = classStarts;
    this.context = context;
  }

  Panel factor() {
    return u;
  }

  /** Goes on from U, in place, once its rows are scaled to length one. */
  public void setFactor(Panel factor) {
    u = factor;
    double[] scales = new double[u.rows()];
    RowKernels kernels = context.rows(u.stride());
    kernels.rowDots(u, u.values(), 0, u.rows(), scales);
    for (int i = 0; i < scales.length; i++) {
      u.values()[u.at(i)] = scales[i] > 0 ? u.values()[u.at(i)] : 1;
      scales[i] = scales[i] > 0 ? 1 / Math.sqrt(scales[i]) : 1;
    }
    kernels.scaleRows(u, scales, 0, u.rows());
  }

  /** The same sweeps on a rounded copy of U; {@link #setFactor} must follow them. */
  public Float32MixingSweep coarse() {
    return new Float32MixingSweep(w, classStarts, u, context);
  }

  /** Updates every row. */
  Sweep sweep(double omega) {
    double gain = 0;
    double pulls = 0;
    for (int c = 1; c < classStarts.length; c++) {
      double[] totals =
          forRows(
              classStarts[c - 1],
              classStarts[c],
              (i, pull, vectors, sums) -> update(i, pull, omega, vectors, sums));
      gain += totals[0];
      pulls += totals[1];
    }
    context.countPass(work(0, u.rows()));
    return new Sweep(gain, -pulls);
  }

  /** Each uᵢᵀgᵢ. They are the multipliers of the rows' lengths, and add up to the objective. */
  double[] multipliers() {
    double[] along = new double[u.rows()];
    forRows(
        0,
        u.rows(),
        (i, pull, vectors, sums) ->
            along[i] = vectors.dot(u.values(), u.at(i), pull, Panel.ALIGNED, u.stride()));
    context.countPass(work(0, u.rows()));
    return along;
  }

  /** The multiply-adds of a sweep over some rows. */
  static long work(OffDiagonalCsr w, int from, int to, int stride) {
    int[] start = w.pattern().start();
    return (start[to] - start[from] + 4L * (to - from)) * stride;
  }

  /** What scales (1 − ω)·u + ω·v to length one, for unit vectors at this cosine. */
  static double scale(double omega, double cosine) {
    return 1 / Math.sqrt(1 + 2 * omega * (omega - 1) * (1 - cosine));
  }

  private long work(int from, int to) {
    return work(w, from, to, u.stride());
  }

  private double[] forRows(int from, int to, Step step) {
    RowKernels rows = context.rows(u.stride());
    VectorKernels vectors = context.vectors();
    int parts = context.workers().parts(work(from, to));
    Workers.PartSums part =
        (p, sums) -> {
          Panel pull = u.newRow();
          int end = w.boundary(from, to, p + 1, parts);
          for (int i = w.boundary(from, to, p, parts); i < end; i++) {
            Arrays.fill(pull.values(), 0);
            rows.addNeighbours(u, w.pattern(), i, w.values(), w.pattern().start()[i], pull);
            step.take(i, pull.values(), vectors, sums);
          }
        };
    return context.workers().sumsOfParts(parts, 2, part);
  }

  /** The new row is (1 − ω)·u − ω·g/‖g‖, scaled to length one. A row without a pull stays. */
  private void update(int i, double[] pull, double omega, VectorKernels vectors, double[] sums) {
    double norm = Math.sqrt(vectors.dot(pull, Panel.ALIGNED, pull, Panel.ALIGNED, u.stride()));
    if (!(norm > 0)) {
      return;
    }
    double[] x = u.values();
    double cosine = -vectors.dot(x, u.at(i), pull, Panel.ALIGNED, u.stride()) / norm;
    double scale = scale(omega, cosine);
    vectors.combine(
        scale * (1 - omega),
        x,
        u.at(i),
        -scale * omega / norm,
        pull,
        Panel.ALIGNED,
        x,
        u.at(i),
        u.stride());
    sums[0] += 2 * norm * (scale * (omega + (1 - omega) * cosine) - cosine);
    sums[1] += norm;
  }
}
