package dev.thincone.cli.internal.plot;

import dev.thincone.internal.Trial;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.style.Styler;

/**
 * The phase transition of a sweep: the share of trials that recover the matrix, against the
 * sampling rate, with a band for each size, noise and rank.
 */
public final class TransitionPlot {
  private static final int MARGIN = 140;
  private static final int BAND_HEIGHT = 42;
  private static final Color[] SHADES = {
    new Color(0xfff7fb), new Color(0xa6bddb), new Color(0x2b8cbe)
  };

  private TransitionPlot() {}

  /** Takes the outcomes in the order of the sweep table's rows. */
  public static void write(Path file, List<Trial.Outcome> outcomes) throws IOException {
    List<Trial> trials = outcomes.stream().map(Trial.Outcome::trial).toList();
    List<Double> rates = trials.stream().map(Trial::rate).distinct().sorted().toList();
    boolean sizes = trials.stream().map(Trial::size).distinct().count() > 1;
    boolean noises = trials.stream().map(Trial::noise).distinct().count() > 1;
    Function<Trial, String> band =
        trial ->
            (sizes ? "size " + trial.size() + ", " : "")
                + (noises ? "noise " + trial.noise() + ", " : "")
                + "rank "
                + trial.rank();
    List<String> bands = trials.stream().map(band).distinct().toList();
    Map<Integer, Double> shares =
        outcomes.stream()
            .collect(
                Collectors.groupingBy(
                    outcome ->
                        bands.indexOf(band.apply(outcome.trial())) * rates.size()
                            + rates.indexOf(outcome.trial().rate()),
                    TreeMap::new,
                    Collectors.averagingDouble(outcome -> outcome.recovered() ? 100 : 0)));
    List<Number[]> cells = new ArrayList<>();
    shares.forEach(
        (cell, share) ->
            cells.add(new Number[] {cell % rates.size(), cell / rates.size(), Math.round(share)}));
    Charts.write(
        file,
        () -> {
          var chart =
              new HeatMapChart(
                  Charts.WIDTH, MARGIN + BAND_HEIGHT * bands.size(), Styler.ChartTheme.XChart);
          Charts.style(chart.getStyler());
          chart.setTitle(
              "Trials that recover the matrix, in per cent"
                  + (sizes ? "" : "; size " + trials.get(0).size())
                  + (noises ? "" : ", noise " + trials.get(0).noise()));
          chart.setXAxisTitle("share of the entries observed");
          chart
              .getStyler()
              .setMin(0)
              .setMax(100)
              .setRangeColors(SHADES)
              .setShowValue(true)
              .setPlotContentSize(1)
              .setLegendVisible(false);
          chart.addSeries("recovered", rates.stream().map(String::valueOf).toList(), bands, cells);
          return List.of(chart);
        });
  }
}
