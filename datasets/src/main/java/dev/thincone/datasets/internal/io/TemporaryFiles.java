package dev.thincone.datasets.internal.io;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * The temporary files and folders in use, so that a process that ends on a signal can delete them.
 * Thread-safe, and without locks, so that ending never waits for a thread that is stuck in a write.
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

  /** Creates a folder, which the caller must pass to {@link #deleteFolder} in the end. */
  public static Path createFolder(String prefix) throws IOException {
    Path folder = Files.createTempDirectory(prefix);
    IN_USE.add(folder);
    if (abandoned) {
      deleteFolder(folder);
      throw new InterruptedIOException("the process is ending");
    }
    return folder;
  }

  /** Deletes a folder with its content. Links are not followed. */
  public static void deleteFolder(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (UncheckedIOException unlisted) {
      throw unlisted.getCause();
    }
    IN_USE.remove(folder);
  }

  /** Deletes those in use, as far as it can, and refuses new ones. For a process that is ending. */
  public static void abandonAll() {
    abandoned = true;
    IN_USE.removeIf(file -> file.toFile().delete() || deletesFolder(file));
  }

  private static boolean deletesFolder(Path folder) {
    try {
      deleteFolder(folder);
      return true;
    } catch (IOException goneOrBusy) {
      return false;
    }
  }
}
