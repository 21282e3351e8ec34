package dev.thincone;

import dev.thincone.core.Solution;
import java.io.IOException;
import java.nio.file.Path;

/** A solution in an application's own terms. Not for implementation outside Thincone. */
public interface Result {
  /** The solution of the conic program. */
  Solution solution();

  /**
   * Writes CSDP's layout if the name ends in {@code .sol}, and else the application's arrays: as
   * {@code .mat} or {@code .csv} if it ends so, and otherwise as a NumPy archive. The file appears
   * whole or not at all.
   */
  void write(Path file) throws IOException;
}
