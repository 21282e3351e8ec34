package dev.thincone.datasets.internal.io;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The temporary files in use, so that a process that ends on a signal can delete them. Thread-safe,
 * and without locks, so that ending never waits for a thread that is stuck in a write.
 */
public final class TemporaryFiles {
  private static final Set<Path> IN_USE = ConcurrentHashMap.newKeySet();
  private static volatile boolean abandoned;

  private TemporaryFiles() {}

  /** Opens a file that the caller has just created, and must pass to {@link #delete} in the end. */
  static FileOutputStream open(Path file) throws IOException {
    IN_USE.add(file);
    // A plain stream, because a channel would close if the thread had been interrupted.
    var out = new FileOutputStream(file.toFile());
    if (abandoned) {
      out.close();
      throw new InterruptedIOException("the process is ending");
    }
    return out;
  }

  /** Deletes the file, unless it has been renamed. */
  static void delete(Path file) throws IOException {
    Files.deleteIfExists(file);
    IN_USE.remove(file);
  }

  /** Deletes those in use, as far as it can, and refuses new ones. For a process that is ending. */
  public static void abandonAll() {
    abandoned = true;
    IN_USE.removeIf(file -> file.toFile().delete());
  }
}
