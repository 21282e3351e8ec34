package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.parallel.Workers;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** The rows [from, to) of W = [L; R] that stand for the rows of M, or those for its columns. */
record Side(Samples samples, int from, int to) {
  /** Rows differ widely in cost, so threads claim them in about this many batches each. */
  private static final int BATCHES_PER_THREAD = 16;

  static Side left(Samples samples) {
    return new Side(samples, 0, samples.height());
  }

  static Side right(Samples samples) {
    return new Side(samples, samples.height(), samples.order());
  }

  /** The side with fewer rows. */
  static Side shorter(Samples samples) {
    return 2L * samples.height() <= samples.order() ? left(samples) : right(samples);
  }

  boolean isLeft() {
    return from == 0;
  }

  Side opposite() {
    return isLeft() ? right(samples) : left(samples);
  }

  /** This side's rows of a panel like W. */
  Panel of(Panel w) {
    return w.rows(from, to);
  }

  /** The number of the side's samples that come before row i's. */
  int before(int i) {
    return samples.pattern().start()[i] - samples.pattern().start()[from];
  }

  /**
   * Visits every row, with a visitor for each thread. A visit may write only what belongs to its
   * row, so the result does not depend on which thread makes it.
   */
  void forEachRow(Workers workers, long work, Supplier<IntConsumer> visitors) {
    int parts = workers.parts(work);
    int batches = parts * BATCHES_PER_THREAD;
    var claimed = new AtomicInteger();
    workers.run(
        parts,
        part -> {
          IntConsumer visitor = visitors.get();
          for (int b = claimed.getAndIncrement(); b < batches; b = claimed.getAndIncrement()) {
            int end = samples.known().boundary(from, to, b + 1, batches);
            for (int i = samples.known().boundary(from, to, b, batches); i < end; i++) {
              visitor.accept(i);
            }
          }
        });
  }
}
