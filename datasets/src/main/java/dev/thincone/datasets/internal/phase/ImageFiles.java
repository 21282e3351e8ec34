package dev.thincone.datasets.internal.phase;

import dev.thincone.datasets.internal.io.AtomicFile;
import dev.thincone.datasets.internal.io.InputFiles;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes pictures, whole or not at all. */
public final class ImageFiles {
  private ImageFiles() {}

  /** Writes JPEG if the name ends so, and else PNG. */
  public static void write(Path file, BufferedImage image) throws IOException {
    String format = InputFiles.baseName(file).matches(".*\\.jpe?g") ? "jpeg" : "png";
    AtomicFile.write(
        file,
        out -> {
          // Given a plain stream, ImageIO would buffer the picture in a temporary file of its own.
          try (var buffered = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, format, buffered);
          }
        });
  }
}
