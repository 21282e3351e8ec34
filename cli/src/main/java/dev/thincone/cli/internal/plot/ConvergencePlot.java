package dev.thincone.cli.internal.plot;

import dev.thincone.core.Measures;
import dev.thincone.core.Progress;
import dev.thincone.core.Solution;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Residuals, gap and rank against time. The last point of each is the certified one. */
public final class ConvergencePlot {
  private static final int ERRORS_HEIGHT = 460;
  private static final int RANK_HEIGHT = 220;

  /** Errors this far below the tolerance, zero among them, are drawn at that level. */
  private static final double FLOOR = 1e-3;

  /** Okabe and Ito's colours, which the colour-blind can tell apart. */
  private static final Color[] COLOURS = {
    new Color(0x0072b2), new Color(0xd55e00), new Color(0x009e73)
  };

  private final List<Progress> iterations;
  private final Solution solution;
  private final double tolerance;

  public ConvergencePlot(List<Progress> iterations, Solution solution, double tolerance) {
    this.iterations = iterations;
    this.solution = solution;
    this.tolerance = tolerance;
  }

  public void write(Path file) throws IOException {
    Charts.write(file, () -> List.of(errors(), rank()));
  }

  private XYChart errors() {
    XYChart chart = chart(ERRORS_HEIGHT, "relative error");
    chart.setTitle(solution.method().label() + ": " + solution.status().label());
    chart
        .getStyler()
        .setYAxisLogarithmic(true)
        .setYAxisDecimalPattern("0E0")
        .setLegendPosition(Styler.LegendPosition.OutsideS)
        .setLegendLayout(Styler.LegendLayout.Horizontal);
    Measures last = solution.measures();
    add(chart, "primal residual", error(Progress::primalResidual, last.primalResidual()));
    add(chart, "dual residual", error(Progress::dualResidual, last.dualResidual()));
    add(chart, "gap", error(Progress::gap, last.gap()));
    chart
        .addSeries(
            "tolerance", new double[] {0, solution.seconds()}, new double[] {tolerance, tolerance})
        .setMarker(SeriesMarkers.NONE)
        .setLineColor(Color.GRAY)
        .setLineStyle(SeriesLines.DASH_DASH);
    return chart;
  }

  private XYChart rank() {
    XYChart chart = chart(RANK_HEIGHT, "rank");
    double[] ranks = series(Progress::rank, solution.rank());
    chart
        .getStyler()
        .setYAxisMin(0.0)
        .setYAxisMax(Arrays.stream(ranks).max().orElse(0) + 1)
        .setLegendVisible(false);
    add(chart, "rank", ranks);
    chart.getStyler().setDefaultSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Step);
    return chart;
  }

  private XYChart chart(int height, String quantity) {
    var chart = new XYChart(Charts.WIDTH, height);
    Charts.style(chart.getStyler());
    chart.getStyler().setXAxisMin(0.0).setXAxisMax(solution.seconds()).setMarkerSize(5);
    chart.setXAxisTitle("seconds");
    chart.setYAxisTitle(quantity);
    return chart;
  }

  private void add(XYChart chart, String name, double[] values) {
    Color colour = COLOURS[chart.getSeriesMap().size()];
    chart
        .addSeries(name, series(Progress::seconds, solution.seconds()), values)
        .setMarker(SeriesMarkers.CIRCLE)
        .setMarkerColor(colour)
        .setLineColor(colour)
        .setLineStyle(SeriesLines.SOLID);
  }

  private double[] error(ToDoubleFunction<Progress> value, double last) {
    return Arrays.stream(series(value, last))
        .map(error -> Double.isFinite(error) ? Math.max(error, FLOOR * tolerance) : Double.NaN)
        .toArray();
  }

  private double[] series(ToDoubleFunction<Progress> value, double last) {
    return DoubleStream.concat(iterations.stream().mapToDouble(value), DoubleStream.of(last))
        .toArray();
  }
}
