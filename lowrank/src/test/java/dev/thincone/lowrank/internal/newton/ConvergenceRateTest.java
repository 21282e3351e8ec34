package dev.thincone.lowrank.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvergenceRateTest {
  @ParameterizedTest
  @CsvSource({
    "1e-2, 1e-4, false",
    "1e-2, 9e-3, true",
    "1e-2, 1e-1, true",
    "2e-5, 1e-5, false",
    "NaN, NaN, true"
  })
  void theSecondHalfPredictsTheRest(double halfway, double now, boolean crawls) {
    var rate = new ConvergenceRate(1e-5, 5000);
    rate.observe(5500, halfway);
    rate.observe(6000, now);

    assertThat(rate.crawls(1000, 2)).isEqualTo(crawls);
    assertThat(rate.crawls(1001, 2)).isFalse();
  }
}
