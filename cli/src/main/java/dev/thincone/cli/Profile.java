package dev.thincone.cli;

import dev.thincone.Comparison;
import dev.thincone.cli.internal.plot.Charts;
import dev.thincone.cli.internal.tools.ComparisonTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * A performance profile: for each solver, the share of problems that it solved within a factor of
 * the fastest time.
 */
public final class Profile {
  private static final int HEIGHT = 500;

  /** Logs round short times to zero, which counts as this. */
  private static final double SHORTEST = 0.005;

  private final Set<String> problems = new HashSet<>();
  private final Map<String, Map<String, Double>> times = new LinkedHashMap<>();
  private final Map<String, Double> fastest = new HashMap<>();

  /** Adds one run. A solver that states no time, as NaN, has no curve. */
  public void add(String problem, String solver, double time, boolean solved) {
    problems.add(problem);
    double seconds = Math.max(SHORTEST, time);
    if (!Double.isNaN(seconds)) {
      Map<String, Double> own = times.computeIfAbsent(solver, key -> new HashMap<>());
      if (solved) {
        own.merge(problem, seconds, Math::min);
        fastest.merge(problem, seconds, Math::min);
      }
    }
  }

  /** The profile of a comparison, in which a solve counts if it agrees. */
  public static Profile of(List<ComparisonTable.Line> lines) {
    var profile = new Profile();
    lines.forEach(
        line ->
            profile.add(
                line.problem(),
                line.row().solver(),
                line.row().seconds(),
                line.row().verdict() == Comparison.Verdict.AGREES));
    return profile;
  }

  /** Draws it, as PNG. */
  public void write(Path file) throws IOException {
    Map<String, double[]> ratios = ratios();
    double end = 2 * ratios.values().stream().flatMapToDouble(Arrays::stream).max().orElse(1);
    Charts.write(
        file,
        () -> {
          var chart = new XYChart(Charts.WIDTH, HEIGHT);
          Charts.style(chart.getStyler());
          chart.getStyler().setDefaultSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Step);
          chart.getStyler().setXAxisLogarithmic(true).setYAxisMin(0.0).setYAxisMax(1.0);
          chart.setXAxisTitle("time over the fastest solver's");
          chart.setYAxisTitle("share of " + problems.size() + " problems");
          ratios.forEach(
              (solver, sorted) -> {
                double[] x =
                    DoubleStream.concat(
                            DoubleStream.of(1),
                            DoubleStream.concat(Arrays.stream(sorted), DoubleStream.of(end)))
                        .toArray();
                double[] y =
                    IntStream.range(0, x.length)
                        .mapToDouble(k -> Math.min(k, sorted.length) / (double) problems.size())
                        .toArray();
                chart.addSeries(solver, x, y).setMarker(SeriesMarkers.NONE);
              });
          return List.of(chart);
        });
  }

  /** Each solver's times over the fastest, in increasing order. */
  Map<String, double[]> ratios() {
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
