package dev.thincone.core.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
  private static final long HEAVY = 1_000_000_000;

  @Test
  void everyIndexIsVisitedOnceInEveryLoop() {
    int[] visits = new int[1001];
    try (var workers = new Workers(3)) {
      for (int loop = 0; loop < 2000; loop++) {
        workers.forRange(
            visits.length,
            HEAVY,
            (from, to) -> IntStream.range(from, to).forEach(i -> visits[i]++));
      }
    }
    assertThat(visits).containsOnly(2000);
  }

  @Test
  void sumsRepeatToTheLastBit() {
    double[] x = new SplittableRandom(1).doubles(10_000, -1, 1).toArray();
    try (var workers = new Workers(4)) {
      double[] sums =
          IntStream.range(0, 200)
              .mapToDouble(
                  loop ->
                      workers.sum(x.length, HEAVY, (from, to) -> Arrays.stream(x, from, to).sum()))
              .distinct()
              .toArray();
      assertThat(sums).containsExactly(new double[] {Arrays.stream(x).sum()}, within(1e-11));
    }
  }

  @Test
  void failureOfAnyPartReachesTheCaller() {
    try (var workers = new Workers(2)) {
      assertThatThrownBy(() -> workers.run(2, part -> Objects.checkIndex(part, 1)))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }
}
