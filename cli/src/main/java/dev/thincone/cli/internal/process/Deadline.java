package dev.thincone.cli.internal.process;

import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Cancellation;
import dev.thincone.core.Method;
import dev.thincone.core.Status;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;

/** Stops waiting for work that cannot stop itself, such as reading from a pipe. */
public final class Deadline {
  /**
   * Reading and certifying may overrun the time limit by so many seconds, so that a small problem
   * is reported even with a limit of zero.
   */
  public static final double GRACE_SECONDS = 2;

  /** The time between two looks at whether to stop waiting. */
  private static final long POLL_MILLIS = 50;

  private Deadline() {}

  /** Work with a result. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws IOException;
  }

  /** The result, unless the work outlasts a time limit in seconds and {@link #GRACE_SECONDS}. */
  public static <T> Optional<T> within(double timeLimit, Work<T> work) throws IOException {
    if (Double.isInfinite(timeLimit)) {
      return Optional.of(work.run());
    }
    long started = System.nanoTime();
    return await(work, () -> secondsSince(started) > timeLimit + GRACE_SECONDS);
  }

  /** Waits for the work to end, or for the user to cancel. */
  public static void untilCancelled(Cancellation cancellation, Work<?> work) throws IOException {
    await(work, cancellation::isCancelled);
  }

  /** The report of a command whose time ran out while it read its input. */
  public static Report missed(Method method, long startedNanos) {
    return Report.withoutPoint(Status.TIME_LIMIT, method, secondsSince(startedNanos))
        .addNote("time ran out while the input was read, so nothing is written");
  }

  public static double secondsSince(long startedNanos) {
    return 1e-9 * (double) (System.nanoTime() - startedNanos);
  }

  private static <T> Optional<T> await(Work<T> work, BooleanSupplier isOver) throws IOException {
    var task = new FutureTask<>(work::run);
    var thread = new Thread(task, "thincone-awaited");
    thread.setDaemon(true);
    thread.start();
    try {
      while (thread.isAlive() && !isOver.getAsBoolean()) {
        thread.join(POLL_MILLIS);
      }
      return task.cancel(true) ? Optional.empty() : Optional.of(task.get());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("reading was interrupted");
    } catch (ExecutionException e) {
      throw Failures.unwrapped(e);
    }
  }
}
