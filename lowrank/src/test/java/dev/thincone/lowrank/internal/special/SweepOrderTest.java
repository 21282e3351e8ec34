package dev.thincone.lowrank.internal.special;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.internal.problem.Entries;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SweepOrderTest {
  @Property(tries = 50, seed = "7")
  void noEdgeJoinsTwoOfAClass(@ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int n) {
    var random = new SplittableRandom(seed);
    var builder = new Entries.Builder();
    for (int e = random.nextInt(4 * n); e > 0; e--) {
      int i = random.nextInt(n);
      builder.add(e, i, random.nextInt(i, n), 1);
    }
    Entries entries = builder.build();
    SweepOrder order = SweepOrder.of(n, entries);
    assertThat(order.places()).containsExactlyInAnyOrder(IntStream.range(0, n).toArray());
    entries.forEach(
        (row, i, j, value) ->
            assertThat(i == j || classOf(order, i) != classOf(order, j)).isTrue());
  }

  @Test
  void aGridHasTwoClassesAndItsDiagonalAsItsBreadth() {
    int side = 7;
    var builder = new Entries.Builder();
    for (int v = 0; v < side * side; v++) {
      builder.add(0, v, v % side == side - 1 ? v : v + 1, 1);
      builder.add(0, v, v / side == side - 1 ? v : v + side, 1);
    }
    SweepOrder order = SweepOrder.of(side * side, builder.build());
    assertThat(order.classStarts()).containsExactly(0, 25, 49);
    assertThat(order.breadth()).isEqualTo(side);
    assertThat(order.isNearlyBipartite()).isTrue();
  }

  private static long classOf(SweepOrder order, int vertex) {
    return Arrays.stream(order.classStarts())
        .filter(start -> start <= order.places()[vertex])
        .count();
  }
}
