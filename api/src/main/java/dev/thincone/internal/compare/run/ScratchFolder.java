package dev.thincone.internal.compare.run;

import dev.thincone.datasets.internal.io.TemporaryFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/**
 * A temporary folder, deleted with its content on closing, or when the process ends on a signal.
 */
final class ScratchFolder implements Closeable {
  private final Path path;

  ScratchFolder() throws IOException {
    path = TemporaryFiles.createFolder("thincone-run-");
  }

  Path path() {
    return path;
  }

  @Override
  public void close() throws IOException {
    TemporaryFiles.deleteFolder(path);
  }
}
