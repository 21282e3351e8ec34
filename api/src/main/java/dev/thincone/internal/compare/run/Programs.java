package dev.thincone.internal.compare.run;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds programs on PATH. */
public final class Programs {
  /** A script that stands in for another solver names Thincone within this many bytes. */
  private static final int SCRIPT_START = 1024;

  private Programs() {}

  /** The first of these programs that exists and is not one of Thincone's own stand-ins. */
  public static Optional<Path> find(List<String> names) {
    return find(names, Objects.requireNonNullElse(System.getenv("PATH"), ""));
  }

  static Optional<Path> find(List<String> names, String searchPath) {
    return names.stream()
        .flatMap(name -> Stream.of(name, name + ".exe"))
        .flatMap(
            name ->
                Arrays.stream(searchPath.split(File.pathSeparator, -1))
                    .filter(folder -> !folder.isEmpty())
                    .map(folder -> new File(folder, name))
                    .filter(File::isFile)
                    .map(file -> file.toPath().toAbsolutePath()))
        .filter(file -> isExecutable(file) && !isStandIn(file))
        .findFirst();
  }

  public static boolean isExecutable(Path file) {
    return Files.isRegularFile(file) && Files.isExecutable(file);
  }

  private static boolean isStandIn(Path file) {
    try (InputStream bytes = Files.newInputStream(file)) {
      String start = new String(bytes.readNBytes(SCRIPT_START), StandardCharsets.ISO_8859_1);
      return start.startsWith("#!") && start.toLowerCase(Locale.ROOT).contains("thincone");
    } catch (IOException unreadable) {
      // A program may be executable and not readable; a script cannot.
      return false;
    }
  }
}
