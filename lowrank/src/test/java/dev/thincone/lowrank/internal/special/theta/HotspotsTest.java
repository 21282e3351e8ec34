package dev.thincone.lowrank.internal.special.theta;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HotspotsTest {
  private static final int ORDER = 1000;

  /** Edge k of a cycle joins k and k + 1. */
  private static final int[] CYCLE = IntStream.range(0, ORDER).map(i -> (i + 1) % ORDER).toArray();

  private final double[] residuals = new double[ORDER];
  private final double[] sizes = IntStream.range(0, ORDER).mapToDouble(i -> 1).toArray();

  @Test
  void hotEdgesBringTheirNeighboursAndJoinWhereTheyTouch() {
    Arrays.fill(residuals, 1e-3);
    residuals[10] = 1;
    residuals[500] = -1;
    residuals[504] = 1;
    assertThat(find(CYCLE).groups())
        .containsExactly(IntStream.rangeClosed(499, 506).toArray(), new int[] {9, 10, 11, 12});
  }

  @Test
  void dormantRowsAreLeftOut() {
    residuals[10] = 1;
    residuals[20] = 1;
    sizes[12] = 1e-9;
    sizes[20] = 0;
    assertThat(find(CYCLE).groups()).containsExactly(new int[] {9, 10, 11});
  }

  @Test
  void evenResidualsHaveNone() {
    assertThat(find(CYCLE).groups()).isEmpty();
    Arrays.fill(residuals, 3);
    assertThat(find(CYCLE).groups()).isEmpty();
  }

  /** Threads share the groups on the strength of this. */
  @Property(tries = 30, seed = "11")
  void groupsPartitionTheMembersAndNoEdgeJoinsTwo(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    int[] ends = IntStream.range(0, ORDER).map(i -> (i + random.nextInt(1, 30)) % ORDER).toArray();
    Arrays.fill(residuals, 0);
    random.ints(9, 0, 100).forEach(edge -> residuals[edge] = 1);
    Hotspots spots = find(ends);
    assertThat(spots.groups().stream().flatMapToInt(Arrays::stream).sorted().toArray())
        .isNotEmpty()
        .containsExactly(spots.members().stream().toArray());
    for (int[] group : spots.groups()) {
      for (int i : group) {
        assertThat(Arrays.binarySearch(group, ends[i]) >= 0)
            .isEqualTo(spots.members().get(ends[i]));
      }
    }
  }

  private Hotspots find(int[] ends) {
    OffDiagonalCsr graph =
        OffDiagonalCsr.of(
            ORDER, sink -> IntStream.range(0, ORDER).forEach(i -> sink.add(i, ends[i], i)));
    int[] edgeOf = Arrays.stream(graph.values()).mapToInt(edge -> (int) edge).toArray();
    return Hotspots.of(graph.pattern(), edgeOf, residuals, sizes);
  }
}
