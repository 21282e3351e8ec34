package dev.thincone.datasets.internal.io;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.ThreadLocalRandom;

/** Writes files that appear whole or not at all. */
public final class AtomicFile {
  private static final int BUFFER_SIZE = 1 << 16;

  private AtomicFile() {}

  /** Produces a file's bytes. */
  @FunctionalInterface
  public interface Content {
    /** Writes everything; the stream may be closed. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Produces a file's text. */
  @FunctionalInterface
  public interface Text {
    /** Writes everything. */
    void writeTo(Writer out) throws IOException;
  }

  /** Like {@link #write}, for UTF-8 text. */
  public static void writeText(Path file, Text text) throws IOException {
    write(
        file,
        bytes -> {
          try (var out =
              new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8))) {
            text.writeTo(out);
          }
        });
  }

  /** Fails now if {@link #write} could not create the file later. */
  public static void requireWritable(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + ": cannot be written: it is a directory");
    }
    if (!isDevice(file)) {
      try {
        Files.delete(Files.createFile(temporaryFor(file)));
      } catch (IOException e) {
        throw failure(file, e);
      }
    }
  }

  /** Writes beside the file and renames; after a failure, any old file is as it was. */
  public static void write(Path file, Content content) throws IOException {
    write(file, content, false);
  }

  /**
   * Like {@link #write}, for checkpoints. The data reach the disk before the rename. The temporary
   * file has a fixed name, so the next write replaces one that a killed process left behind.
   */
  public static void writeDurably(Path file, Content content) throws IOException {
    write(file, content, true);
  }

  private static void write(Path file, Content content, boolean durably) throws IOException {
    try {
      if (isDevice(file)) {
        try (var device = new FileOutputStream(file.toFile())) {
          stream(device, content);
        }
        return;
      }
      Path target = Files.exists(file) ? file.toRealPath() : file;
      Path temporary =
          durably
              ? target.resolveSibling("." + target.getFileName() + ".part")
              : temporaryFor(target);
      Files.deleteIfExists(temporary);
      Files.createFile(temporary);
      try {
        try (FileOutputStream out = TemporaryFiles.open(temporary)) {
          stream(out, content);
          if (durably) {
            out.getFD().sync();
          }
        }
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        TemporaryFiles.delete(temporary);
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** Leaves the file open, even if the content closes its stream. */
  private static void stream(FileOutputStream file, Content content) throws IOException {
    var out =
        new BufferedOutputStream(file, BUFFER_SIZE) {
          @Override
          public void close() throws IOException {
            flush();
          }
        };
    content.writeTo(out);
    out.flush();
  }

  /** A path such as /dev/null must be written to, never replaced. */
  private static boolean isDevice(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file);
  }

  private static Path temporaryFor(Path file) {
    return file.resolveSibling(
        ".thincone-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
  }

  private static IOException failure(Path file, IOException cause) {
    return new IOException(file + ": cannot be written: " + InputFiles.describe(cause), cause);
  }
}
