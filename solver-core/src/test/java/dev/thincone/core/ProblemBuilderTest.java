package dev.thincone.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.DataNorms;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.structure.FixedDiagonal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ProblemBuilderTest {
  private final ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);

  @Property(tries = 30, seed = "1")
  void entriesInAnyOrderAddUp(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40_000) int count) {
    var random = new SplittableRandom(seed);
    ProblemBuilder fresh = Problem.builder(Sense.MINIMIZE);
    int n = 3000;
    fresh.addBlock(Cone.SEMIDEFINITE, n);
    IntStream.range(0, 3).forEach(row -> fresh.addRow(Relation.EQUAL, 0));
    Map<Long, Double> expected = new TreeMap<>();
    for (int t = 0; t < count; t++) {
      int row = random.nextInt(3);
      int i = 23 * random.nextInt(130);
      int j = 23 * random.nextInt(130);
      double value = random.nextInt(-2, 3);
      fresh.addEntry(row, 0, i, j, value);
      expected.merge(((long) row * n + Math.min(i, j)) * n + Math.max(i, j), value, Double::sum);
    }
    expected.values().removeIf(value -> value == 0);

    List<Map.Entry<Long, Double>> stored = new ArrayList<>();
    block(fresh)
        .entries()
        .forEach((row, i, j, value) -> stored.add(Map.entry(((long) row * n + i) * n + j, value)));
    assertThat(stored).isEqualTo(List.copyOf(expected.entrySet()));
  }

  @Test
  void denseMatrixOfRankOneIsStoredAsSuch() {
    addOuterProduct(20, 0);
    Block block = block(builder);
    assertThat(block.objective().size()).isZero();
    RankOne term = block.rankOnes().get(0);
    assertThat(term.weight() * term.vector()[4] * term.vector()[7]).isEqualTo(-3.0 * 5 * 8);
  }

  @Test
  void entriesBeyondATermOfRankOneStayEntries() {
    int block = builder.addBlock(Cone.SEMIDEFINITE, 21);
    for (int at = 0; at < 400; at++) {
      builder.addObjectiveEntry(block, at / 20, at % 20, at / 20 <= at % 20 ? 1 : 0);
    }
    Block stored =
        block(builder.addObjectiveEntry(block, 3, 20, 5).addObjectiveEntry(block, 20, 20, -1));
    assertThat(stored.rankOnes()).hasSize(1);
    assertThat(stored.objective().size()).isEqualTo(2);
  }

  @Test
  void denseMatrixThatIsNearlyOfRankOneIsLeftAlone() {
    addOuterProduct(20, 1e-9);
    Block block = block(builder);
    assertThat(block.rankOnes()).isEmpty();
    assertThat(block.objective().size()).isEqualTo(210);
  }

  @Test
  void rowNormsIncludeTheCrossTermsOfSparseAndLowRankParts() {
    builder.addBlock(Cone.SEMIDEFINITE, 2);
    int row = builder.addRow(Relation.EQUAL, 1);
    builder.addRow(Relation.EQUAL, 0);
    builder
        .addEntry(row, 0, 0, 1, -2)
        .addRankOne(row, 0, 1, new double[] {1, 2})
        .addRankOne(row, 0, 2, new double[] {1, 0});
    // The matrix is diag(3, 4), and the second row is empty.
    assertThat(DataNorms.rowScales(ProblemData.of(builder.build()))).containsExactly(0.2, 1);
  }

  @Test
  void fixedDiagonalSkipsRowsThatOverlapOrCannotBeKeptByScaling() {
    builder.addBlock(Cone.SEMIDEFINITE, 4);
    builder.addEntry(builder.addRow(Relation.EQUAL, -6), 0, 0, 0, -2).addEntry(0, 0, 1, 1, -2);
    builder.addEntry(builder.addRow(Relation.EQUAL, 1), 0, 1, 1, 1);
    builder.addEntry(builder.addRow(Relation.AT_MOST, 1), 0, 2, 2, 1);
    builder.addEntry(builder.addRow(Relation.EQUAL, 0), 0, 2, 2, 1);
    builder.addEntry(builder.addRow(Relation.EQUAL, 4), 0, 2, 2, 1).addEntry(4, 0, 3, 3, 2);
    FixedDiagonal fixed = FixedDiagonal.find(ProblemData.of(builder.build()));

    assertThat(IntStream.range(0, fixed.count()).map(fixed::row)).containsExactly(0, 4);
    assertThat(fixed.traces()).isEmpty();
    assertThat(fixed.traceBound()).isEqualTo(3 + 4);
  }

  @Test
  void badDataIsRefusedByValue() {
    int diagonal = builder.addBlock(Cone.NONNEGATIVE, 2);
    assertThatThrownBy(() -> builder.addObjectiveEntry(diagonal, 0, 1, 1))
        .hasMessageContaining("off the diagonal");
    assertThatThrownBy(() -> builder.addObjectiveEntry(diagonal, 2, 2, 1))
        .hasMessageContaining("index 2");
    assertThatThrownBy(() -> builder.addObjectiveEntry(diagonal, 0, 0, Double.NaN))
        .hasMessageContaining("NaN");
    assertThatThrownBy(() -> builder.addEntry(0, diagonal, 0, 0, 1)).hasMessageContaining("row 0");
    assertThatThrownBy(() -> builder.addBlock(Cone.SEMIDEFINITE, 0))
        .hasMessageContaining("positive");
    Problem problem = builder.build();
    assertThatThrownBy(() -> problem.withTraceBound(0)).hasMessageContaining("trace bound");
    assertThatThrownBy(() -> builder.addRow(Relation.EQUAL, 1))
        .isInstanceOf(IllegalStateException.class);
  }

  private void addOuterProduct(int n, double errorInLastEntry) {
    builder.addBlock(Cone.SEMIDEFINITE, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        builder.addObjectiveEntry(0, i, j, -3.0 * (i + 1) * (j + 1));
      }
    }
    builder.addObjectiveEntry(0, n - 1, n - 1, errorInLastEntry);
  }

  private static Block block(ProblemBuilder source) {
    return ProblemData.of(source.build()).blocks().get(0);
  }
}
