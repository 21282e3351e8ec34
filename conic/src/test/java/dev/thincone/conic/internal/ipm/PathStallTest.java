package dev.thincone.conic.internal.ipm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** When the interior-point method gives up. */
class PathStallTest {
  @Test
  void oneFallingErrorIsProgress() {
    var stall = new PathStall();
    assertThat(IntStream.range(0, 100).anyMatch(k -> stall.hasStalled(1, 1, Math.pow(0.5, k))))
        .isFalse();
  }

  @Test
  void shortStepsEndAFlatPathSooner() {
    assertThat(iterationsUntilStall(0)).isZero();
    assertThat(iterationsUntilStall(0.01)).isPositive().isLessThan(iterationsUntilStall(1));
  }

  private static int iterationsUntilStall(double length) {
    var stall = new PathStall();
    return IntStream.range(0, 50)
        .filter(k -> stall.hasStalled(length, 1.0))
        .findFirst()
        .orElseThrow();
  }
}
