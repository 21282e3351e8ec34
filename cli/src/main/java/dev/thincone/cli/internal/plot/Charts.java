package dev.thincone.cli.internal.plot;

import de.erichseifert.vectorgraphics2d.Document;
import de.erichseifert.vectorgraphics2d.Processor;
import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.pdf.PDFProcessor;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import dev.thincone.datasets.internal.io.AtomicFile;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.phase.ImageFiles;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.AxesChartStyler;

/** What the plots share: their look, and how they become a PNG, SVG or PDF file. */
public final class Charts {
  public static final int WIDTH = 900;

  /** Makes a vector plot 180 mm wide, the text width of a two-column page. */
  private static final double MILLIMETRES_PER_PIXEL = 0.2;

  private Charts() {}

  public static void style(AxesChartStyler styler) {
    styler
        .setChartBackgroundColor(Color.WHITE)
        .setLegendBorderColor(Color.WHITE)
        .setChartTitleBoxVisible(false);
    styler.setPlotGridLinesColor(new Color(0xe0e0e0)).setLocale(Locale.ROOT);
  }

  /** The extensions that a plot's name may have. */
  public static String[] extensions() {
    return new String[] {"png", "svg", "pdf"};
  }

  /**
   * Draws the charts one below another, in the format of the file's extension. They are built here,
   * since that already needs fonts.
   */
  public static void write(Path file, Supplier<List<Chart<?, ?>>> builder) throws IOException {
    String name = InputFiles.baseName(file);
    try {
      List<Chart<?, ?>> charts = builder.get();
      int height = charts.stream().mapToInt(Chart::getHeight).sum();
      if (name.endsWith(".svg") || name.endsWith(".pdf")) {
        var graphics = new VectorGraphics2D();
        graphics.scale(MILLIMETRES_PER_PIXEL, MILLIMETRES_PER_PIXEL);
        paint(charts, graphics);
        Processor format = name.endsWith(".svg") ? new SVGProcessor() : new PDFProcessor(true);
        Document page =
            format.getDocument(
                graphics.getCommands(),
                new PageSize(MILLIMETRES_PER_PIXEL * WIDTH, MILLIMETRES_PER_PIXEL * height));
        AtomicFile.write(file, page::writeTo);
      } else {
        var image = new BufferedImage(WIDTH, height, BufferedImage.TYPE_INT_RGB);
        paint(charts, image.createGraphics());
        ImageFiles.write(file, image);
      }
    } catch (LinkageError | InternalError e) {
      throw new IOException(
          file + ": cannot be drawn; this JDK needs fontconfig and a font (" + e + ")", e);
    }
  }

  private static void paint(List<Chart<?, ?>> charts, Graphics2D graphics) {
    for (Chart<?, ?> chart : charts) {
      int height = chart.getHeight();
      chart.paint((Graphics2D) graphics.create(), WIDTH, height);
      graphics.translate(0, height);
    }
    graphics.dispose();
  }
}
