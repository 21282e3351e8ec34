package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.parallel.Workers;

/** Sweeps the rows of M and then its columns. Those of one side do not depend on each other. */
public final class Alternation {
  private final Samples samples;
  private final int maxDegree;
  private final SolveContext context;

  /** What is done with a row; the results add up. */
  @FunctionalInterface
  private interface Step {
    double take(RowFit fit, int i);
  }

  /** Sweeps these samples on the threads of a solve. */
  public Alternation(Samples samples, SolveContext context) {
    this.samples = samples;
    this.context = context;
    maxDegree = samples.degrees().getMax();
  }

  /** One sweep of {@link RowFit#fit}; returns the norm of the residual after it. */
  public double fit(Panel w) {
    return sweep(w.columns(), (fit, i) -> fit.fit(w, i));
  }

  /** One sweep of {@link RowFit#certify}; returns the norm of Y's change in its second half. */
  double certify(Panel pairs) {
    return sweep(pairs.columns() / 2, (fit, i) -> fit.certify(pairs, i));
  }

  private double sweep(int rank, Step step) {
    long work = (long) samples.count() * (rank + 2);
    side(0, samples.height(), rank, work, step);
    double squares = side(samples.height(), samples.order(), rank, work, step);
    context.countPass(2 * work);
    return Math.sqrt(squares);
  }

  private double side(int from, int to, int rank, long work, Step step) {
    VectorKernels vectors = context.vectors();
    int parts = context.workers().parts(work);
    Workers.PartSums part =
        (p, sum) -> {
          var fit = new RowFit(samples, rank, maxDegree, vectors);
          int end = samples.known().boundary(from, to, p + 1, parts);
          for (int i = samples.known().boundary(from, to, p, parts); i < end; i++) {
            sum[0] += step.take(fit, i);
          }
        };
    return context.workers().sumsOfParts(parts, 1, part)[0];
  }
}
