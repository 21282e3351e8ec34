package dev.thincone.datasets.internal.io;

import dev.thincone.datasets.InputException;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.GZIPInputStream;

/** Opens files, with errors that name them. */
public final class InputFiles {
  private static final int BUFFER_SIZE = 1 << 16;

  private InputFiles() {}

  /** The file's name in lower case, without a final {@code .gz}. */
  public static String baseName(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.endsWith(".gz") ? name.substring(0, name.length() - ".gz".length()) : name;
  }

  /** Whether the name is that of a solution in CSDP's layout. */
  public static boolean isCsdpSolution(Path file) {
    return baseName(file).endsWith(".sol");
  }

  /** The file's bytes, decompressed if they start as gzip does. The name - is standard input. */
  public static BufferedInputStream open(Path file) throws InputException {
    requireReadable(file);
    InputStream raw = InputStream.nullInputStream();
    try {
      raw =
          isStandardInput(file)
              ? new FilterInputStream(System.in) {
                @Override
                public void close() {}
              }
              : new FileInputStream(file.toFile());
      var bytes = new BufferedInputStream(MeteredStream.of(raw));
      return startsWith(bytes, 0x1f, 0x8b)
          ? new BufferedInputStream(
              MeteredStream.expanding(bytes, packed -> new GZIPInputStream(packed, BUFFER_SIZE)))
          : bytes;
    } catch (IOException e) {
      InputException failure = new InputException(file, "cannot be read: " + describe(e));
      try {
        raw.close();
      } catch (IOException closing) {
        failure.addSuppressed(closing);
      }
      throw failure;
    }
  }

  public static void requireReadable(Path file) throws InputException {
    if (!Files.exists(file) && !isStandardInput(file)) {
      throw new InputException(file, "no such file");
    }
    if (Files.isDirectory(file)) {
      throw new InputException(file, "is a directory, not a file");
    }
  }

  private static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  /** The stream's first bytes, one character for each; consumes nothing. */
  public static String peek(BufferedInputStream stream, int length) throws IOException {
    stream.mark(length);
    String start = new String(stream.readNBytes(length), StandardCharsets.ISO_8859_1);
    stream.reset();
    return start;
  }

  /** Whether the stream starts with these bytes; consumes nothing. */
  public static boolean startsWith(BufferedInputStream stream, int... prefix) throws IOException {
    stream.mark(prefix.length);
    boolean matches = true;
    for (int expected : prefix) {
      matches &= stream.read() == expected;
    }
    stream.reset();
    return matches;
  }

  /** The cause of a failure in words; some exceptions carry only a path. */
  public static String describe(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    return Objects.requireNonNullElse(failure.getMessage(), "it ends too early");
  }
}
