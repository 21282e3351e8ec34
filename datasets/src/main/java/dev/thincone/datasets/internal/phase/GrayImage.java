package dev.thincone.datasets.internal.phase;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.io.Limits;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A picture's brightness, from 0 to 1.
 *
 * @param pixels row after row
 */
public record GrayImage(int height, int width, double[] pixels) {
  /** The weights of red, green and blue in ITU-R BT.601's luma. */
  private static final double[] LUMA = {0.299, 0.587, 0.114};

  private static final int WHITE = 255;

  /**
   * A picture whose brightest pixel is below this is taken to be in other units, and is rescaled.
   */
  private static final double LEAST_VISIBLE_PEAK = 0.5;

  /** Reads a PNG or JPEG file; colours become their luma. */
  public static GrayImage read(Path file) throws IOException {
    BufferedImage image;
    try (InputStream bytes = InputFiles.open(file)) {
      image = decode(new MemoryCacheImageInputStream(bytes));
    } catch (InputException e) {
      throw e;
    } catch (IOException e) {
      throw new InputException(file, "cannot be read: " + InputFiles.describe(e));
    }
    if (image == null) {
      throw new InputException(file, "not a PNG or JPEG image");
    }
    int width = image.getWidth();
    double[] pixels = new double[Math.multiplyExact(width, image.getHeight())];
    Arrays.setAll(pixels, k -> brightness(image, k % width, k / width));
    return new GrayImage(image.getHeight(), width, pixels);
  }

  /** Checks the size first, because the decoder allocates as many pixels as the header claims. */
  private static @Nullable BufferedImage decode(ImageInputStream stream) throws IOException {
    Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
    if (!readers.hasNext()) {
      return null;
    }
    ImageReader reader = readers.next();
    reader.setInput(stream);
    if ((long) reader.getWidth(0) * reader.getHeight(0) > Limits.PIXELS) {
      throw new IOException("it has over " + Limits.PIXELS + " pixels");
    }
    return reader.read(0);
  }

  /**
   * Writes JPEG or PNG, by the name. A picture whose brightest pixel lies between {@link
   * #LEAST_VISIBLE_PEAK} and 1 keeps its values; any other is scaled to make that pixel white.
   */
  public void write(Path file) throws IOException {
    double peak = Arrays.stream(pixels).max().orElse(0);
    double white = peak == 0 || (peak >= LEAST_VISIBLE_PEAK && peak <= 1) ? 1 : peak;
    var image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    for (int k = 0; k < pixels.length; k++) {
      image
          .getRaster()
          .setSample(k % width, k / width, 0, (int) Math.round(WHITE * (pixels[k] / white)));
    }
    ImageFiles.write(file, image);
  }

  /** Grey samples are taken as stored, because converting them to RGB would apply a gamma. */
  private static double brightness(BufferedImage image, int x, int y) {
    if (image.getColorModel().getNumColorComponents() == 1
        && !(image.getColorModel() instanceof IndexColorModel)) {
      return image.getRaster().getSample(x, y, 0)
          / (Math.pow(2, image.getColorModel().getComponentSize(0)) - 1);
    }
    int rgb = image.getRGB(x, y);
    return (LUMA[0] * (rgb >> 16 & WHITE) + LUMA[1] * (rgb >> 8 & WHITE) + LUMA[2] * (rgb & WHITE))
        / WHITE;
  }
}
