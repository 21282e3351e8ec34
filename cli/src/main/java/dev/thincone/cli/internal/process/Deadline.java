package dev.thincone.cli.internal.process;

import dev.thincone.cli.internal.options.CommonOptions;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Gives up on reading that takes too long, even if it waits on a pipe. */
public final class Deadline {
  private Deadline() {}

  /** Reads something. */
  @FunctionalInterface
  public interface Reading<T> {
    T read() throws IOException;
  }

  /** What is read within so many seconds, if anything. */
  public static <T> Optional<T> within(double seconds, Reading<T> reading) throws IOException {
    if (Double.isInfinite(seconds)) {
      return Optional.of(reading.read());
    }
    var task = new FutureTask<>(reading::read);
    var thread = new Thread(task, "thincone-reader");
    thread.setDaemon(true);
    thread.start();
    try {
      return Optional.of(task.get(CommonOptions.duration(seconds).toNanos(), TimeUnit.NANOSECONDS));
    } catch (TimeoutException late) {
      task.cancel(true);
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("reading was interrupted");
    } catch (ExecutionException e) {
      throw Failures.unwrapped(e);
    }
  }
}
