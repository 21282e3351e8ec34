package dev.thincone.cli.internal.process;

import dev.thincone.datasets.internal.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Checks output files before the work that is to fill them. */
public final class Outputs {
  private Outputs() {}

  /** If a file was named, it must be writable and have one of these extensions. */
  public static void require(@Nullable Path file, String option, String... extensions)
      throws IOException {
    if (file == null) {
      return;
    }
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (Arrays.stream(extensions).noneMatch(extension -> name.endsWith("." + extension))) {
      throw new IOException(
          file
              + ": the name after "
              + option
              + " must end in ."
              + String.join(" or .", extensions));
    }
    AtomicFile.requireWritable(file);
  }
}
