package dev.thincone.lowrank.internal.special.maxcut;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.FloatKernels;
import dev.thincone.core.internal.matrix.FloatPanel;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.parallel.Workers;
import java.util.Arrays;

/**
 * The sweeps of {@link MixingSweep} on a copy of U in single precision. Rounding moves a row by
 * about 10⁻⁷ and so the objective by the square of that, far below any ordinary tolerance.
 *
 * <p>Rows go in tiles through three loops: pulls, their sizes, and moves. No row then waits for its
 * own square roots.
 */
public final class Float32MixingSweep {
  /** Entries of a tile, few enough that it stays in the first-level cache with its pulls. */
  private static final int TILE_ENTRIES = 1024;

  /** A pull whose square is below this has lost its digits to underflow, and counts as none. */
  private static final float FAINT = 1e-30f;

  /** The sweeps that even a random graph takes; it predicts the work, for the choice of kernels. */
  private static final int FEWEST_SWEEPS = 120;

  private final OffDiagonalCsr w;
  private final float[] weights;
  private final int[] classStarts;
  private final SolveContext context;
  private final Panel exact;
  private final FloatPanel u;
  private final int tileRows;
  private final long work;

  /** Rounds U, whose rows have length one. */
  Float32MixingSweep(OffDiagonalCsr w, int[] classStarts, Panel exact, SolveContext context) {
    this.w = w;
    this.classStarts = classStarts;
    this.exact = exact;
    this.context = context;
    weights = new float[w.values().length];
    for (int e = 0; e < weights.length; e++) {
      weights[e] = (float) w.values()[e];
    }
    u = FloatPanel.zeros(exact.rows(), exact.columns());
    tileRows = Math.max(1, TILE_ENTRIES / u.stride());
    work = MixingSweep.work(w, 0, u.rows(), u.stride());
    context.expectFloatWork(FEWEST_SWEEPS * work);
    for (int i = 0; i < u.rows(); i++) {
      u.load(exact, i);
    }
  }

  /** Updates every row. The gain is exact to second order in the moves. */
  public MixingSweep.Sweep sweep(double omega) {
    double gain = 0;
    double pull = 0;
    for (int c = 1; c < classStarts.length; c++) {
      double[] sums = sweepClass(classStarts[c - 1], classStarts[c], omega);
      gain += sums[0];
      pull += sums[1];
    }
    context.countFloatPass(work);
    return new MixingSweep.Sweep(gain, -pull);
  }

  /** Writes the rows back into U, where their lengths are one to single precision only. */
  void finish() {
    for (int i = 0; i < u.rows(); i++) {
      u.store(exact, i);
    }
  }

  private double[] sweepClass(int from, int to, double omega) {
    FloatKernels kernels = context.floats();
    int parts = context.workers().parts(MixingSweep.work(w, from, to, u.stride()) / 2);
    Workers.PartSums part =
        (p, sums) -> {
          FloatPanel pulls = FloatPanel.zeros(tileRows, u.stride());
          float[] dots = new float[2 * FloatPanel.LINE * tileRows];
          float[] factors = new float[3 * tileRows];
          int end = w.boundary(from, to, p + 1, parts);
          for (int first = w.boundary(from, to, p, parts); first < end; first += tileRows) {
            int last = Math.min(end, first + tileRows);

            kernels.pull(u, w.pattern(), weights, first, last, pulls);
            kernels.dots(u, first, last, pulls, dots);
            sums[1] += plan(last - first, dots, omega, factors);
            sums[0] += kernels.move(u, first, last, pulls, factors);
          }
        };
    return context.workers().sumsOfParts(parts, 2, part);
  }

  /** Turns the rows' inner products into the factors of their moves, and returns Σ ‖g‖. */
  private static double plan(int rows, float[] dots, double omega, float[] factors) {
    double sum = 0;
    double gainPerMove = (2 - omega) / omega;
    for (int t = 0; t < rows; t++) {
      if (!(dots[2 * t] > FAINT)) {
        Arrays.fill(factors, 3 * t, 3 * t + 3, 0);
        continue;
      }
      double norm = Math.sqrt(dots[2 * t]);
      double inverse = 1 / norm;
      double scale = MixingSweep.scale(omega, -dots[2 * t + 1] * inverse);
      factors[3 * t] = (float) (scale * (1 - omega) - 1);
      factors[3 * t + 1] = (float) (-scale * omega * inverse);
      factors[3 * t + 2] = (float) (gainPerMove * norm);
      sum += norm;
    }
    return sum;
  }
}
