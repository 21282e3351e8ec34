package dev.thincone.cli.internal.process;

import dev.thincone.datasets.internal.io.AtomicFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks output files before the work that is to fill them. */
public final class Outputs {
  /** The extension under which {@code --out} writes a plain list of vertices. */
  private static final String LIST = "txt";

  private Outputs() {}

  /** These extensions, and that of a plain list. */
  public static String[] withList(String[] extensions) {
    return Stream.concat(Arrays.stream(extensions), Stream.of(LIST)).toArray(String[]::new);
  }

  /** Whether the name after {@code --out} asks for a plain list. */
  public static boolean isList(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith("." + LIST);
  }

  /** If a list was named, it must be writable, and not the graph's own file. */
  public static void requireList(@Nullable Path file, String graph) throws IOException {
    if (file == null) {
      return;
    }
    var input = new File(graph);
    if (input.isFile() && Files.exists(file) && Files.isSameFile(file, input.toPath())) {
      throw new IOException(file + ": the list would overwrite the graph; give it another name");
    }
    AtomicFile.requireWritable(file);
  }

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
