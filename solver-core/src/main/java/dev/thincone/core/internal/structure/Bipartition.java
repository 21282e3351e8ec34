package dev.thincone.core.internal.structure;

import dev.thincone.core.internal.matrix.DisjointSets;
import dev.thincone.core.internal.problem.Entries;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Splits indices into two sides so that every entry joins one side to the other. */
final class Bipartition {

  private Bipartition() {}

  /**
   * The indices of one side and then those of the other; empty if the entries close an odd cycle.
   */
  static Optional<int[]> order(int n, Entries entries) {
    // Disjoint sets on the double cover: 2i stands for i on one side, and 2i + 1 on the other.
    var sets = new DisjointSets(Math.multiplyExact(2, n));
    entries.forEach(
        (row, i, j, value) -> {
          sets.join(2 * i, 2 * j + 1);
          sets.join(2 * i + 1, 2 * j);
        });
    int[] sides = new int[n];
    Arrays.setAll(sides, i -> Integer.compare(sets.root(2 * i), sets.root(2 * i + 1)));
    if (Arrays.stream(sides).anyMatch(side -> side == 0)) {
      return Optional.empty();
    }
    return Optional.of(
        IntStream.concat(
                IntStream.range(0, n).filter(i -> sides[i] < 0),
                IntStream.range(0, n).filter(i -> sides[i] > 0))
            .toArray());
  }
}
