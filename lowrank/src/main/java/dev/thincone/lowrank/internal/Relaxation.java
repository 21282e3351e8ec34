package dev.thincone.lowrank.internal;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.Couplings;
import dev.thincone.core.internal.kernel.Panel;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.kernel.Workers;
import java.util.Arrays;

/**
 * Successive over-relaxation for min Σ Wᵢⱼ·uᵢᵀuⱼ over unit vectors. With the others held, the best
 * uᵢ points against its pull gᵢ = Σ Wᵢⱼuⱼ. A sweep moves each row ω times as far as that, in place.
 */
final class Relaxation {
  private final Couplings w;
  private final int[] classStarts;
  private final SolveContext context;
  private Panel u = Panel.of(new double[0], 0, 0);

  /** What is done with a row and its pull; the results add up. */
  @FunctionalInterface
  private interface Step {
    double take(int i, double[] pull, VectorKernels vectors);
  }

  /** No entry of W joins two rows of a class. */
  Relaxation(Couplings w, int[] classStarts, SolveContext context) {
    this.w = w;
    this.classStarts = classStarts;
    this.context = context;
  }

  Panel factor() {
    return u;
  }

  /** Goes on from U, in place, once its rows are scaled to length one. */
  void setFactor(Panel factor) {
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

  /** Updates every row, and returns how much the objective has fallen. */
  double sweep(double omega) {
    double gain = 0;
    for (int c = 1; c < classStarts.length; c++) {
      gain +=
          forRows(
              classStarts[c - 1],
              classStarts[c],
              (i, pull, vectors) -> update(i, pull, omega, vectors));
    }
    context.countPass(work(0, u.rows()));
    return gain;
  }

  /** Each uᵢᵀgᵢ. They are the multipliers of the rows' lengths, and add up to the objective. */
  double[] multipliers() {
    double[] along = new double[u.rows()];
    forRows(
        0,
        u.rows(),
        (i, pull, vectors) ->
            along[i] = vectors.dot(u.values(), u.at(i), pull, Panel.ALIGNED, u.stride()));
    context.countPass(work(0, u.rows()));
    return along;
  }

  private long work(int from, int to) {
    int[] start = w.pattern().start();
    return (start[to] - start[from] + 4L * (to - from)) * u.stride();
  }

  private double forRows(int from, int to, Step step) {
    RowKernels rows = context.rows(u.stride());
    VectorKernels vectors = context.vectors();
    int parts = context.workers().parts(work(from, to));
    Workers.PartSums part =
        (p, sum) -> {
          Panel pull = u.newRow();
          int end = w.boundary(from, to, p + 1, parts);
          for (int i = w.boundary(from, to, p, parts); i < end; i++) {
            Arrays.fill(pull.values(), 0);
            rows.addNeighbours(u, w.pattern(), i, w.values(), w.pattern().start()[i], pull);
            sum[0] += step.take(i, pull.values(), vectors);
          }
        };
    return context.workers().sumsOfParts(parts, 1, part)[0];
  }

  /** The new row is (1 − ω)·u − ω·g/‖g‖, scaled to length one. A row without a pull stays. */
  private double update(int i, double[] pull, double omega, VectorKernels vectors) {
    double norm = Math.sqrt(vectors.dot(pull, Panel.ALIGNED, pull, Panel.ALIGNED, u.stride()));
    if (!(norm > 0)) {
      return 0;
    }
    double[] x = u.values();
    double cosine = -vectors.dot(x, u.at(i), pull, Panel.ALIGNED, u.stride()) / norm;
    double scale = 1 / Math.sqrt(1 + 2 * omega * (omega - 1) * (1 - cosine));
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
    return 2 * norm * (scale * (omega + (1 - omega) * cosine) - cosine);
  }
}
