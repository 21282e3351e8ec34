package dev.thincone.cli.internal.plot;

import dev.thincone.PathStep;
import dev.thincone.cli.internal.report.PathTable;
import dev.thincone.cli.internal.report.Report;
import java.awt.Color;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The errors and the rank along a regularisation path, against a logarithmic axis of λ. */
public final class PathPlot {
  private static final int HEIGHT = 300;

  /** Okabe and Ito's colours, which the colour-blind can tell apart. */
  private static final Color BLUE = new Color(0x0072b2);

  private static final Color ORANGE = new Color(0xd55e00);

  private static final MathContext LABEL_DIGITS = new MathContext(3);

  private final PathTable path;

  public PathPlot(PathTable path) {
    this.path = path;
  }

  /**
   * Each error has a chart of its own, since the training error's range would flatten the other.
   */
  public void write(Path file) throws IOException {
    Charts.write(
        file,
        () -> {
          XYChart training = chart("training RMSE", PathStep::trainingRmse, BLUE);
          XYChart rank = chart("rank", PathStep::rank, BLUE);
          return path.hasHeldOutError()
              ? List.of(heldOut(), training, rank)
              : List.of(training, rank);
        });
  }

  private XYChart heldOut() {
    XYChart chart = chart(path.heldOutName() + " RMSE", PathStep::heldOutRmse, ORANGE);
    if (path.searched()) {
      double[] errors = values(PathStep::heldOutRmse);
      double at = Math.log10(path.chosen());
      double[] span = {
        Arrays.stream(errors).min().orElse(0), Arrays.stream(errors).max().orElse(0)
      };
      chart.setTitle("chosen: " + Report.text("regularization", path.chosen()));
      chart
          .addSeries("chosen", new double[] {at, at}, span)
          .setMarker(SeriesMarkers.NONE)
          .setLineColor(Color.GRAY)
          .setLineStyle(SeriesLines.DASH_DASH);
    }
    return chart;
  }

  /** The library's own logarithmic axis labels only powers of ten, and a path may span none. */
  private XYChart chart(String quantity, ToDoubleFunction<PathStep> value, Color colour) {
    var chart = new XYChart(Charts.WIDTH, HEIGHT);
    Charts.style(chart.getStyler());
    chart.getStyler().setMarkerSize(6).setLegendVisible(false);
    chart.getStyler().setxAxisTickLabelsFormattingFunction(PathPlot::label);
    chart.setXAxisTitle("regularization");
    chart.setYAxisTitle(quantity);
    chart
        .addSeries(quantity, values(step -> Math.log10(step.regularization())), values(value))
        .setMarker(SeriesMarkers.CIRCLE)
        .setMarkerColor(colour)
        .setLineColor(colour)
        .setLineStyle(SeriesLines.SOLID);
    return chart;
  }

  private static String label(double logarithm) {
    BigDecimal weight = BigDecimal.valueOf(Math.pow(10, logarithm)).round(LABEL_DIGITS);
    return Report.text("regularization", weight.doubleValue());
  }

  private double[] values(ToDoubleFunction<PathStep> value) {
    return path.steps().stream().mapToDouble(value).toArray();
  }
}
