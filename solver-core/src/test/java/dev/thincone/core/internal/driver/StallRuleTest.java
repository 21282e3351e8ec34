package dev.thincone.core.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StallRuleTest {
  private final StallRule rule = new StallRule(0.8, 60);

  private boolean stallsAfter(double error) {
    rule.observe(error);
    return rule.hasStalled();
  }

  @Test
  void slowButSteadyProgressGoesOn() {
    assertThat(IntStream.rangeClosed(1, 2000).filter(k -> stallsAfter(1.0 / k))).isEmpty();
  }

  @Test
  void anErrorThatLevelsOffStops() {
    assertThat(
            IntStream.rangeClosed(1, 2000)
                .filter(k -> stallsAfter(1 + 1.0 / k))
                .findFirst()
                .orElseThrow())
        .isBetween(20, 100);
  }

  @Test
  void anErrorThatIsNotFiniteStopsAtOnce() {
    assertThat(stallsAfter(Double.NaN)).isTrue();
  }
}
