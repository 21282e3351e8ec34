package dev.thincone.core.internal.parallel;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one solve, for loops that last from microseconds to seconds.
 *
 * <p>A loop is cut into parts by its size and the thread count alone, and partial sums are added in
 * order, so results do not depend on scheduling. Thread p prefers part p, which keeps its rows in
 * its own cache from one loop to the next; the caller takes any part that has not been started.
 * Idle threads spin briefly before they park, because waking one takes longer than a small pass.
 * One thread at a time may start loops, and loops do not nest.
 */
public final class Workers implements AutoCloseable {
  /** Multiply-adds, roughly, below which a part does not repay handing it to another thread. */
  private static final long MIN_WORK_PER_PART = 16_000;

  /** How long an idle thread spins before it parks, in nanoseconds. */
  private static final long SPIN_NANOS = 100_000;

  private final Thread[] helpers;
  private volatile @Nullable Job job;
  private volatile boolean closed;
  private int started;

  /** Allows {@code threads} threads, the caller included. They start when first needed. */
  public Workers(int threads) {
    helpers = new Thread[threads - 1];
  }

  /** A loop body over the indices [from, to). */
  @FunctionalInterface
  public interface Range {
    /** Runs the body. */
    void run(int from, int to);
  }

  /** A loop body that returns the sum of its terms. */
  @FunctionalInterface
  public interface RangeSum {
    /** Runs the body. */
    double sum(int from, int to);
  }

  /** A loop body that adds its terms to several sums. */
  @FunctionalInterface
  public interface RangeSums {
    /** Runs the body; {@code sums} starts at zero and belongs to this part. */
    void addTo(int from, int to, double[] sums);
  }

  /** A part of a loop that adds its terms to several sums. */
  @FunctionalInterface
  public interface PartSums {
    /** Runs the part; {@code sums} starts at zero and belongs to it. */
    void addTo(int part, double[] sums);
  }

  /** The most parts that a loop is cut into. */
  public int threads() {
    return helpers.length + 1;
  }

  /** How many parts suit a loop of about {@code work} multiply-adds. */
  public int parts(long work) {
    return (int) Math.max(1, Math.min(threads(), work / MIN_WORK_PER_PART));
  }

  /** Where part {@code part} of [0, length) begins. */
  public static int boundary(int length, int part, int parts) {
    return (int) ((long) length * part / parts);
  }

  /** Runs {@code body} over [0, length), which costs about {@code work} multiply-adds in all. */
  public void forRange(int length, long work, Range body) {
    int parts = parts(work);
    run(parts, p -> body.run(boundary(length, p, parts), boundary(length, p + 1, parts)));
  }

  /** Like {@link #forRange}, and adds up what the parts return. */
  public double sum(int length, long work, RangeSum body) {
    return sums(length, work, 1, (from, to, sums) -> sums[0] = body.sum(from, to))[0];
  }

  /** Like {@link #forRange}, and adds up {@code count} sums. */
  public double[] sums(int length, long work, int count, RangeSums body) {
    int parts = parts(work);
    return sumsOfParts(
        parts,
        count,
        (p, sums) -> body.addTo(boundary(length, p, parts), boundary(length, p + 1, parts), sums));
  }

  /** Like {@link #run}, and adds up {@code count} sums. */
  public double[] sumsOfParts(int parts, int count, PartSums body) {
    double[][] partial = new double[parts][];
    run(
        parts,
        p -> {
          double[] sums = new double[count];
          body.addTo(p, sums);
          partial[p] = sums;
        });
    for (int p = 1; p < parts; p++) {
      for (int k = 0; k < count; k++) {
        partial[0][k] += partial[p][k];
      }
    }
    return partial[0];
  }

  /** Runs parts 0 to {@code parts} − 1, waits for them all, and rethrows a failure. */
  public void run(int parts, IntConsumer body) {
    if (parts == 1) {
      body.accept(0);
      return;
    }
    var next = new Job(parts, body);
    job = next;
    for (int h = 0; h < Math.min(parts - 1, helpers.length); h++) {
      wake(h);
    }
    for (int part = 0; part < parts; part++) {
      next.runIfUnclaimed(part);
    }
    next.await();
    job = null;
  }

  @Override
  public void close() {
    closed = true;
    for (int h = 0; h < started; h++) {
      LockSupport.unpark(helpers[h]);
    }
  }

  private void wake(int helper) {
    if (helper < started) {
      LockSupport.unpark(helpers[helper]);
      return;
    }
    helpers[helper] = new Thread(() -> serve(helper + 1), "thincone-worker-" + (helper + 1));
    helpers[helper].setDaemon(true);
    helpers[helper].start();
    started++;
  }

  private void serve(int part) {
    long idleSince = System.nanoTime();
    while (!closed) {
      Job current = job;
      if (current != null && current.runIfUnclaimed(part)) {
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.park(this);
        idleSince = System.nanoTime();
      }
    }
  }

  private static final class Job {
    private final IntConsumer body;
    private final AtomicIntegerArray claimed;
    private final AtomicInteger unfinished;
    private volatile @Nullable Throwable failure;

    Job(int parts, IntConsumer body) {
      this.body = body;
      claimed = new AtomicIntegerArray(parts);
      unfinished = new AtomicInteger(parts);
    }

    boolean runIfUnclaimed(int part) {
      if (part >= claimed.length()
          || claimed.get(part) != 0
          || !claimed.compareAndSet(part, 0, 1)) {
        return false;
      }
      try {
        body.accept(part);
      } catch (RuntimeException | Error e) {
        failure = e;
      } finally {
        unfinished.decrementAndGet();
      }
      return true;
    }

    void await() {
      long since = System.nanoTime();
      while (unfinished.get() > 0) {
        if (System.nanoTime() - since < SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          LockSupport.parkNanos(SPIN_NANOS / 4);
        }
      }
      if (failure instanceof RuntimeException e) {
        throw e;
      }
      if (failure instanceof Error e) {
        throw e;
      }
    }
  }
}
