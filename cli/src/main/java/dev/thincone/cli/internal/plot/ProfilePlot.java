package dev.thincone.cli.internal.plot;

import dev.thincone.cli.internal.compare.Timings;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Draws a performance profile. Each curve has its own dash pattern, so that it survives printing in
 * grey.
 *
 * @param condition what the times were measured at, for the axis title; may be empty
 * @param legend the legend's text for each solver
 */
public record ProfilePlot(Timings timings, String condition, Function<String, String> legend) {
  private static final int HEIGHT = 540;
  private static final float LINE_WIDTH = 2.5f;

  /** The axis reaches this much beyond the largest ratio, so that each curve ends flat. */
  private static final double MARGIN = 1.1;

  /** Keeps a curve at 100% clear of the frame. */
  private static final double TOP = 100.5;

  /** Okabe and Ito's colours, which the colour-blind can tell apart. */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0
  };

  private static final float[][] DASHES = {
    {1, 0}, {10, 5}, {3, 4}, {12, 4, 3, 4}, {6, 6}, {18, 6}, {2, 8}
  };

  public void write(Path file) throws IOException {
    Charts.write(file, () -> List.of(chart()));
  }

  private XYChart chart() {
    Map<String, double[]> ratios = timings.ratios();
    int count = timings.rankedProblems().size();
    double largest = ratios.values().stream().flatMapToDouble(Arrays::stream).max().orElse(1);
    double end = Math.max(1, log2(largest) * MARGIN);
    var chart = new XYChart(Charts.WIDTH, HEIGHT);
    style(chart.getStyler(), end);
    chart.setXAxisTitle(
        "time over the fastest solver's" + (condition.isEmpty() ? "" : ", " + condition));
    chart.setYAxisTitle(
        "% of "
            + count
            + (count == 1 ? " problem" : " problems")
            + (count < timings.problemCount()
                ? " (" + (timings.problemCount() - count) + " more lack times)"
                : ""));
    int index = 0;
    for (Map.Entry<String, double[]> curve : ratios.entrySet()) {
      double[] sorted = curve.getValue();
      double[] x = new double[sorted.length + 2];
      double[] y = new double[x.length];
      for (int k = 1; k < x.length; k++) {
        x[k] = k <= sorted.length ? log2(sorted[k - 1]) : end;
        y[k] = 100.0 * Math.min(k, sorted.length) / count;
      }
      // A curve starts at its number of wins, and does not climb the axis to get there.
      int wins = (int) Arrays.stream(sorted).filter(ratio -> ratio == 1).count();
      XYSeries series =
          chart.addSeries(
              legend.apply(curve.getKey()),
              Arrays.copyOfRange(x, wins, x.length),
              Arrays.copyOfRange(y, wins, y.length));
      series.setMarker(SeriesMarkers.NONE);
      series.setLineColor(new Color(COLOURS[index % COLOURS.length]));
      series.setLineStyle(
          index == 0
              ? new BasicStroke(LINE_WIDTH)
              : new BasicStroke(
                  LINE_WIDTH,
                  BasicStroke.CAP_BUTT,
                  BasicStroke.JOIN_MITER,
                  10,
                  DASHES[index % DASHES.length],
                  0));
      index++;
    }
    // XChart puts ticks on the data if it is evenly spaced, as shares are. Unseen points prevent
    // that.
    XYSeries unseen =
        chart.addSeries(" ", new double[] {0, end / 1000, end}, new double[] {0, TOP / 1000, TOP});
    unseen.setMarker(SeriesMarkers.NONE).setLineStyle(SeriesLines.NONE).setShowInLegend(false);
    return chart;
  }

  /** The x values are logarithms to base 2, and are labelled with the ratios. */
  private static void style(XYStyler styler, double end) {
    Charts.style(styler);
    var font = new Font(Font.SANS_SERIF, Font.PLAIN, 17);
    styler.setDefaultSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Step);
    styler.setXAxisMin(0.0).setXAxisMax(end).setYAxisMin(0.0).setYAxisMax(TOP);
    styler.setAxisTitleFont(font).setAxisTickLabelsFont(font).setLegendFont(font);
    styler
        .setLegendPosition(Styler.LegendPosition.OutsideE)
        .setLegendSeriesLineLength(44)
        .setPlotContentSize(0.97);
    styler.setXAxisTickMarkSpacingHint(
        (int) Math.max(80, Math.min(Charts.WIDTH / 2.0, 0.8 * Charts.WIDTH / end)));
    styler.setxAxisTickLabelsFormattingFunction(
        power ->
            new BigDecimal(Math.pow(2, power))
                .round(new MathContext(power == Math.rint(power) ? 0 : 2))
                .stripTrailingZeros()
                .toPlainString());
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
