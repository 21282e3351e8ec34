package dev.thincone.cli.internal.plot;

import dev.thincone.datasets.internal.io.AtomicFile;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.AxesChartStyler;

/** What the plots share: their look, and how they become a PNG file. */
public final class Charts {
  public static final int WIDTH = 900;

  private Charts() {}

  public static void style(AxesChartStyler styler) {
    styler
        .setChartBackgroundColor(Color.WHITE)
        .setLegendBorderColor(Color.WHITE)
        .setChartTitleBoxVisible(false);
    styler.setPlotGridLinesColor(new Color(0xe0e0e0)).setLocale(Locale.ROOT);
  }

  /** Draws the charts one below another. They are built here, since that already needs fonts. */
  public static void write(Path file, Supplier<List<Chart<?, ?>>> builder) throws IOException {
    BufferedImage image;
    try {
      List<Chart<?, ?>> charts = builder.get();
      image =
          new BufferedImage(
              WIDTH, charts.stream().mapToInt(Chart::getHeight).sum(), BufferedImage.TYPE_INT_RGB);
      Graphics2D graphics = image.createGraphics();
      for (Chart<?, ?> chart : charts) {
        int height = chart.getHeight();
        chart.paint((Graphics2D) graphics.create(), WIDTH, height);
        graphics.translate(0, height);
      }
      graphics.dispose();
    } catch (LinkageError | InternalError e) {
      throw new IOException(
          file + ": cannot be drawn; this JDK needs fontconfig and a font (" + e + ")", e);
    }
    AtomicFile.write(file, out -> ImageIO.write(image, "png", out));
  }
}
