package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Panel;

/** A round of alternating ridge regression: every row of L, and then every row of R. */
final class RidgeSweep {
  /** The multiply-adds for a sample and a column: five on each side, with two steps a row. */
  static final int WORK_PER_ENTRY = 10;

  private final Samples samples;
  private final int maxDegree;
  private final SolveContext context;

  RidgeSweep(Samples samples, SolveContext context) {
    this.samples = samples;
    this.context = context;
    maxDegree = samples.degrees().getMax();
  }

  /** Sweeps in place, with the weight λ and a factor of over-relaxation from 1 to 2. */
  void run(RidgeFactors factors, double weight, double relaxation) {
    long work = (long) samples.count() * WORK_PER_ENTRY * factors.width();
    for (Side side : new Side[] {Side.left(samples), Side.right(samples)}) {
      var step =
          new RidgeRow.Step(weight, relaxation, meanSquares(factors.active(), side.opposite()));
      side.forEachRow(
          context.workers(),
          work / 2,
          () -> new RidgeRow(samples, factors, step, maxDegree, context)::update);
    }
    context.countPass(work);
  }

  /** The mean square of each column of a side's factor, where a row counts once for each sample. */
  private double[] meanSquares(Panel w, Side side) {
    double[] sums = new double[w.stride()];
    double[] squares = new double[w.stride()];
    var vectors = context.vectors();
    for (int i = side.from(); i < side.to() && w.columns() > 0; i++) {
      double share = (side.before(i + 1) - side.before(i)) / (double) samples.count();
      vectors.multiply(w.values(), w.at(i), w.values(), w.at(i), squares, 0, squares.length);
      vectors.axpy(share, squares, 0, sums, 0, sums.length);
    }
    return sums;
  }
}
