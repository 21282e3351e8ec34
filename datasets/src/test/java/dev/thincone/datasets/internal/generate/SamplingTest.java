package dev.thincone.datasets.internal.generate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SamplingTest {
  @Property(tries = 40, seed = "19")
  void subsetsHaveExactlyTheirSize(
      @ForAll long seed,
      @ForAll @IntRange(max = 200) int count,
      @ForAll @IntRange(min = 1, max = 40) int room) {
    long[] subset = Sampling.subset((long) count * room, count, new SplittableRandom(seed));
    assertThat(
            Arrays.stream(subset)
                .filter(member -> member >= 0 && member < (long) count * room)
                .distinct()
                .count())
        .isEqualTo(count);
  }
}
