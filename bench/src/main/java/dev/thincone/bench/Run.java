package dev.thincone.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * One process, timed from start to exit.
 *
 * @param megabytes the peak resident memory seen; 0 where the system does not tell
 * @param exitCode the exit code, or {@link #TIMED_OUT}
 */
record Run(double seconds, long megabytes, int exitCode, String output) {
  static final int TIMED_OUT = -1;
  private static final int INFEASIBLE = 3;

  private static final long POLL_MILLISECONDS = 20;

  /** Runs a command in a folder, and kills it at the limit, because some solvers hang. */
  static Run of(List<String> command, Path folder, double limitSeconds)
      throws IOException, InterruptedException {
    Path log = folder.resolve("output.log");
    long started = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      long peak = 0;
      while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)
          && secondsSince(started) < limitSeconds) {
        peak = Math.max(peak, peakMegabytes(process));
      }
      double seconds = secondsSince(started);
      int code = process.isAlive() ? TIMED_OUT : process.exitValue();
      return new Run(seconds, peak, code, Files.readString(log, StandardCharsets.ISO_8859_1));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
  }

  /** Whether Thincone has found an optimum, or a proof that there is none. */
  boolean answered() {
    return succeeded() || exitCode == INFEASIBLE;
  }

  boolean succeeded() {
    return exitCode == 0;
  }

  private static double secondsSince(long nanos) {
    return 1e-9 * (double) (System.nanoTime() - nanos);
  }

  private static long peakMegabytes(Process process) {
    try (Stream<String> status =
        Files.lines(Path.of("/proc", Long.toString(process.pid()), "status"))) {
      return status
          .filter(line -> line.startsWith("VmHWM"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
          .sum();
    } catch (IOException | UncheckedIOException e) {
      // The process has just ended, or this is not Linux.
      return 0;
    }
  }
}
