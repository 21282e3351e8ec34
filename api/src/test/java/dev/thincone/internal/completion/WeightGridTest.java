package dev.thincone.internal.completion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class WeightGridTest {
  private final List<Double> tried = new ArrayList<>();

  @Test
  void itStopsTwoStepsAfterTheMinimum() {
    double best = search(weight -> 1, weight -> 1 + Math.pow(Math.log(weight / 51.2), 2) / 10);
    assertThat(tried).hasSize(6).startsWith(100.0, 80.0);
    assertThat(best).isEqualTo(tried.get(3));
  }

  @Test
  void itCrossesAPlateauOnWhichNothingIsOverfitted() {
    assertThat(search(weight -> 1, weight -> weight > 10 ? 1 : weight > 7 ? 0.9 : 0.95))
        .isBetween(7.0, 10.0);
  }

  @Test
  void itStopsOnAPlateauOfOverfitting() {
    search(weight -> weight / 100, weight -> 1);
    assertThat(tried.get(tried.size() - 1)).isBetween(40.0, 50.0);
  }

  @Test
  void itTakesLongStepsThroughDataWithoutNoise() {
    assertThat(search(weight -> weight, weight -> weight)).isBetween(1e-3, 2e-3);
    assertThat(tried).hasSizeLessThan(20);
  }

  /** Returns the best weight of a search from 100, with errors that are functions of the weight. */
  private double search(DoubleUnaryOperator training, DoubleUnaryOperator validation) {
    var grid = new WeightGrid(100);
    double best = Double.NaN;
    while (!grid.isDone()) {
      double weight = grid.weight();
      tried.add(weight);
      if (grid.record(training.applyAsDouble(weight), validation.applyAsDouble(weight))) {
        best = weight;
      }
    }
    return best;
  }
}
