package dev.thincone.internal.compare.run;

import dev.thincone.core.Cancellation;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * A finished process.
 *
 * @param stoppedAs the status under which it was killed; empty if it ended by itself
 */
record Subprocess(int exitCode, double seconds, Optional<Status> stoppedAs) {
  private static final long POLL_MILLISECONDS = 50;

  /** The variables from which OpenMP, OpenBLAS and MKL take their number of threads. */
  private static final List<String> THREAD_VARIABLES =
      List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS");

  /** Runs a command in a folder, within the settings' threads, time limit and cancellation. */
  static Subprocess run(List<String> command, Path folder, Settings settings) throws IOException {
    var builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(Launcher.LOG).toFile());
    THREAD_VARIABLES.forEach(
        name -> builder.environment().put(name, Integer.toString(settings.threads())));
    long started = System.nanoTime();
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      Optional<Status> stop = await(process, started, settings);
      return new Subprocess(
          stop.isEmpty() ? process.exitValue() : -1,
          1e-9 * (double) (System.nanoTime() - started),
          stop);
    } finally {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
      process.onExit().join();
    }
  }

  boolean succeeded() {
    return exitCode == 0;
  }

  private static Optional<Status> await(Process process, long started, Settings settings) {
    try {
      while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS) && !isCancelled(settings)) {
        Duration spent = Duration.ofNanos(System.nanoTime() - started);
        if (settings.timeLimit().filter(limit -> spent.compareTo(limit) > 0).isPresent()) {
          return Optional.of(Status.TIME_LIMIT);
        }
      }
      // A terminal's Ctrl-C also reaches the child, whose early end is then no failure of its own.
      return isCancelled(settings) ? Optional.of(Status.INTERRUPTED) : Optional.empty();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return Optional.of(Status.INTERRUPTED);
    }
  }

  private static boolean isCancelled(Settings settings) {
    return settings.cancellation().filter(Cancellation::isCancelled).isPresent();
  }
}
