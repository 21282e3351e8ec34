package dev.thincone.cli.internal.plot;

import dev.thincone.PhaseFit;
import dev.thincone.core.Progress;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A fit's stationarity and loss against time. The last point of each is the measured one. */
public final class FitPlot {
  private static final int HEIGHT = 340;

  /** A stationarity this far below the tolerance, zero among them, is drawn at that level. */
  private static final double FLOOR = 1e-3;

  private static final Color BLUE = new Color(0x0072b2);

  private final List<Progress> steps;
  private final PhaseFit.Answer answer;
  private final double tolerance;

  public FitPlot(List<Progress> steps, PhaseFit.Answer answer, double tolerance) {
    this.steps = steps;
    this.answer = answer;
    this.tolerance = tolerance;
  }

  public void write(Path file) throws IOException {
    Charts.write(file, () -> List.of(stationarity(), loss()));
  }

  private XYChart stationarity() {
    double[] values =
        series(Progress::dualResidual, answer.measures().stationarity())
            .map(value -> Math.max(value, FLOOR * tolerance))
            .toArray();
    XYChart chart = chart("stationarity", values, "tolerance", tolerance);
    chart.setTitle(answer.outcome().label());
    chart.getStyler().setYAxisLogarithmic(true).setYAxisDecimalPattern("0E0");
    return chart;
  }

  private XYChart loss() {
    double[] values = series(Progress::primalObjective, answer.measures().loss()).toArray();
    return chart("loss", values, "lower bound", answer.measures().lowerBound());
  }

  /** One quantity, and the level that it is measured against. */
  private XYChart chart(String quantity, double[] values, String levelName, double level) {
    var chart = new XYChart(Charts.WIDTH, HEIGHT);
    Charts.style(chart.getStyler());
    chart.getStyler().setXAxisMin(0.0).setXAxisMax(answer.seconds()).setMarkerSize(5);
    chart
        .getStyler()
        .setLegendPosition(Styler.LegendPosition.OutsideS)
        .setLegendLayout(Styler.LegendLayout.Horizontal);
    chart.setXAxisTitle("seconds");
    chart.setYAxisTitle(quantity);
    chart
        .addSeries(quantity, series(Progress::seconds, answer.seconds()).toArray(), values)
        .setMarker(SeriesMarkers.CIRCLE)
        .setMarkerColor(BLUE)
        .setLineColor(BLUE);
    chart
        .addSeries(levelName, new double[] {0, answer.seconds()}, new double[] {level, level})
        .setMarker(SeriesMarkers.NONE)
        .setLineColor(Color.GRAY)
        .setLineStyle(SeriesLines.DASH_DASH);
    return chart;
  }

  private DoubleStream series(ToDoubleFunction<Progress> value, double last) {
    return DoubleStream.concat(steps.stream().mapToDouble(value), DoubleStream.of(last))
        .map(entry -> Double.isFinite(entry) ? entry : Double.NaN);
  }
}
