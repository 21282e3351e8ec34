package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.eigen.internal.lanczos.LanczosBounder;
import java.util.Arrays;
import java.util.List;

/**
 * The sparse matrix E = P(M − LRᵀ), where P keeps the sampled entries. As an operator it is [0 E;
 * Eᵀ 0], whose eigenvalues are E's singular values with both signs.
 */
final class Residual implements SymmetricOperator {
  /** Lanczos steps for the norm after a limit or a cancellation, which give it to about 10%. */
  private static final int STEPS_WHEN_STOPPED = 10;

  private final Side side;
  private final CsrPattern pattern;
  private final SolveContext context;

  /** The entries, in the order of the side's rows. */
  private final double[] values;

  /** Takes one pass over the data. */
  Residual(Samples samples, Panel w, SolveContext context) {
    this.context = context;
    side = Side.shorter(samples);
    pattern = samples.pattern();
    values = new double[samples.count()];
    if (w.columns() == 0) {
      // As in RidgeRow, the kernels are kept from empty rows.
      System.arraycopy(
          samples.known().values(), pattern.start()[side.from()], values, 0, values.length);
    } else {
      subtractFit(samples, w);
    }
  }

  private void subtractFit(Samples samples, Panel w) {
    int maxDegree = samples.degrees().getMax();
    RowKernels rows = context.rows(RowKernels.WIDE);
    VectorKernels vectors = context.vectors();
    double[] known = samples.known().values();
    long work = (long) values.length * (1 + w.stride());
    side.forEachRow(
        context.workers(),
        work,
        () -> {
          double[] fitted = new double[maxDegree + RowKernels.SPARE];
          return i -> {
            int first = pattern.start()[i];
            int degree = pattern.start()[i + 1] - first;
            rows.neighbourDots(w, pattern, i, w.rows(i, i + 1), fitted);
            vectors.combine(1, known, first, -1, fitted, 0, values, side.before(i), degree);
          };
        });
    context.countPass(work);
  }

  /** ‖E‖_F². */
  double squaredNorm() {
    return Norms.squared(values);
  }

  /** ‖E − F‖_F², for another residual F of the same samples. */
  double squaredDistance(Residual other) {
    double sum = 0;
    for (int e = 0; e < values.length; e++) {
      double difference = values[e] - other.values[e];
      sum += difference * difference;
    }
    return sum;
  }

  /** A lower bound on ‖E‖₂, from about this many steps of Lanczos. */
  double spectralNorm(int steps) {
    return -new LanczosBounder(context)
        .smallest(
            this,
            (bounds, taken) ->
                taken >= steps || (taken >= STEPS_WHEN_STOPPED && context.mustStop()))
        .upper();
  }

  /** AᵀEB, for a panel [A; B]. */
  Panel between(Panel w, PanelAlgebra panels) {
    Panel image = PanelAlgebra.zeros(side.to() - side.from(), w.columns());
    RowKernels rows = context.rows(RowKernels.WIDE);
    long work = (long) values.length * w.stride();
    side.forEachRow(
        context.workers(),
        work,
        () ->
            i -> {
              Panel row = image.rows(i - side.from(), i - side.from() + 1);
              rows.addNeighbours(w, pattern, i, values, side.before(i), row);
            });
    context.countPass(work);
    return side.isLeft()
        ? panels.transposedProduct(side.of(w), image)
        : panels.transposedProduct(image, side.of(w));
  }

  /** A multiple of the entries, in the order of the constraints that gave the samples. */
  double[] byConstraint(List<Entries.Chunk> chunks, double scale) {
    double[] result = new double[values.length];
    int[] next = new int[side.to()];
    Arrays.setAll(next, side::before);
    for (Entries.Chunk chunk : chunks) {
      for (int t = 0; t < chunk.size(); t++) {
        result[chunk.row(t)] = scale * values[next[side.isLeft() ? chunk.i(t) : chunk.j(t)]++];
      }
    }
    return result;
  }

  @Override
  public int order() {
    return side.samples().order();
  }

  @Override
  public void apply(double[] x, double[] out) {
    Arrays.fill(out, 0);
    for (int i = side.from(); i < side.to(); i++) {
      out[i] = applyRow(i, x, out);
    }
    context.countPass(2L * values.length, 0);
  }

  /** Scatters xᵢ times row i, and returns that row's product with x. */
  private double applyRow(int i, double[] x, double[] out) {
    int[] column = pattern.column();
    int shift = pattern.start()[side.from()];
    double sum = 0;
    for (int e = pattern.start()[i]; e < pattern.start()[i + 1]; e++) {
      sum += values[e - shift] * x[column[e]];
      out[column[e]] += values[e - shift] * x[i];
    }
    return sum;
  }
}
