package dev.thincone.cli;

import dev.thincone.Comparison;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * A performance profile: for each solver, the share of problems that it solved within a factor of
 * the fastest time. A solve counts if it agrees and states its time.
 */
final class ProfilePlot {
  private static final int HEIGHT = 500;

  /** Logs round short times to zero, which counts as this. */
  private static final double SHORTEST = 0.005;

  private ProfilePlot() {}

  static void write(Path file, List<ComparisonTable.Line> lines) throws IOException {
    Map<String, double[]> ratios = ratios(lines);
    long problems = lines.stream().map(ComparisonTable.Line::problem).distinct().count();
    double end = 2 * ratios.values().stream().flatMapToDouble(Arrays::stream).max().orElse(1);
    Charts.write(
        file,
        () -> {
          var chart = new XYChart(Charts.WIDTH, HEIGHT);
          Charts.style(chart.getStyler());
          chart.getStyler().setDefaultSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Step);
          chart.getStyler().setXAxisLogarithmic(true).setYAxisMin(0.0).setYAxisMax(1.0);
          chart.setXAxisTitle("time over the fastest solver's");
          chart.setYAxisTitle("share of " + problems + " problems");
          ratios.forEach(
              (solver, sorted) -> {
                double[] x =
                    DoubleStream.concat(
                            DoubleStream.of(1),
                            DoubleStream.concat(Arrays.stream(sorted), DoubleStream.of(end)))
                        .toArray();
                double[] y =
                    IntStream.range(0, x.length)
                        .mapToDouble(k -> Math.min(k, sorted.length) / (double) problems)
                        .toArray();
                chart.addSeries(solver, x, y).setMarker(SeriesMarkers.NONE);
              });
          return List.of(chart);
        });
  }

  /**
   * Each solver's times over the fastest, in increasing order. A solver that states none has no
   * curve.
   */
  static Map<String, double[]> ratios(List<ComparisonTable.Line> lines) {
    Map<String, Map<String, Double>> times = new LinkedHashMap<>();
    Map<String, Double> fastest = new HashMap<>();
    for (ComparisonTable.Line line : lines) {
      double seconds = Math.max(SHORTEST, line.row().seconds());
      if (!Double.isNaN(seconds)) {
        Map<String, Double> own =
            times.computeIfAbsent(line.row().solver(), solver -> new HashMap<>());
        if (line.row().verdict() == Comparison.Verdict.AGREES) {
          own.merge(line.problem(), seconds, Math::min);
          fastest.merge(line.problem(), seconds, Math::min);
        }
      }
    }
    Map<String, double[]> ratios = new LinkedHashMap<>();
    times.forEach(
        (solver, own) ->
            ratios.put(
                solver,
                own.entrySet().stream()
                    .mapToDouble(time -> time.getValue() / fastest.getOrDefault(time.getKey(), 1.0))
                    .sorted()
                    .toArray()));
    return ratios;
  }
}
