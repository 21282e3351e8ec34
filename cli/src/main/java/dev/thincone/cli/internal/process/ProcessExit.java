package dev.thincone.cli.internal.process;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import dev.thincone.datasets.internal.io.TemporaryFiles;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * Ends the process, and leaves no temporary file or child process.
 *
 * <p>Even {@link Runtime#halt} runs the C library's exit handlers. OpenBLAS's handler joins its
 * threads and frees their buffers, which can hang or crash if a routine is still running. So a
 * process that may be inside OpenBLAS leaves through {@code _exit}, which runs no handler.
 */
public final class ProcessExit {
  private ProcessExit() {}

  /** The ordinary end, once the command has returned. */
  public static void afterCommand(int code) {
    TemporaryFiles.abandonAll();
    System.exit(code);
  }

  /** Ends a command that is still running. If it is safe, shutdown hooks such as Spark's run. */
  static void whileWorking(int code) {
    if (hasLoadedOpenBlas()) {
      atOnce(code);
    }
    afterCommand(code);
  }

  /** Waits for nothing, not even for a shutdown that has begun. */
  static void atOnce(int code) {
    try {
      // The solvers that compare runs would otherwise go on, and write to their folder.
      ProcessHandle.current().descendants().toList().forEach(ProcessHandle::destroyForcibly);
      TemporaryFiles.abandonAll();
      if (hasLoadedOpenBlas()) {
        Function.getFunction(Platform.C_LIBRARY_NAME, "_exit").invokeVoid(new Object[] {code});
      }
    } finally {
      // Also reached if JNA has no library for this platform.
      Runtime.getRuntime().halt(code);
    }
  }

  /** Known on Linux only; false elsewhere. */
  private static boolean hasLoadedOpenBlas() {
    try (InputStream maps = new FileInputStream("/proc/self/maps")) {
      return new String(maps.readAllBytes(), StandardCharsets.ISO_8859_1).contains("libopenblas");
    } catch (IOException notLinux) {
      return false;
    }
  }
}
