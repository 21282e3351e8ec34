package dev.thincone.datasets.internal.io;

import dev.thincone.datasets.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Lets a reader that must seek, or open its file twice, take a pipe or standard input. */
public final class Spool {
  private Spool() {}

  /** Reads a regular file. */
  @FunctionalInterface
  public interface Reader<T> {
    /** Reads everything that it will need of the file. */
    T read(Path file) throws IOException;
  }

  /** Reads the file, or a temporary copy of a stream; errors name the original either way. */
  public static <T> T read(Path file, Reader<T> reader) throws IOException {
    if (Files.isRegularFile(file)) {
      return reader.read(file);
    }
    try (InputStream stream = InputFiles.open(file)) {
      Path copy = Files.createTempFile("thincone", "");
      try {
        copy(file, stream, copy);
        return reader.read(copy);
      } catch (InputException e) {
        throw !String.valueOf(e.getMessage()).startsWith(copy.toString())
            ? e
            : e.line() == 0
                ? new InputException(file, e.reason())
                : new InputException(file, e.line(), e.reason());
      } finally {
        TemporaryFiles.delete(copy);
      }
    }
  }

  private static void copy(Path file, InputStream stream, Path copy) throws InputException {
    try (OutputStream out = TemporaryFiles.open(copy)) {
      stream.transferTo(out);
    } catch (IOException e) {
      throw new InputException(
          file, "cannot be copied to a temporary file: " + InputFiles.describe(e));
    }
  }
}
