package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Method;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.datasets.Graph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GraphApplicationsTest {
  private static final Settings SETTINGS = Settings.defaults();

  @ParameterizedTest
  @EnumSource(names = {"LOWRANK", "HALLAR"})
  void thetaMatchesClosedForms(Method method) {
    double cosine = Math.cos(Math.PI / 9);
    assertTheta(TestGraphs.cycle(5), method, Math.sqrt(5), 2);
    assertTheta(TestGraphs.cycle(9), method, 9 * cosine / (1 + cosine), 4);
    assertTheta(TestGraphs.paley(17), method, Math.sqrt(17), 3);
    assertTheta(Graph.hamming(8), method, 128, 128);
    assertTheta(TestGraphs.empty(6), method, 6, 6);
    assertTheta(TestGraphs.empty(6).complement(), method, 1, 1);
    assertTheta(TestGraphs.empty(1), method, 1, 1);
  }

  @ParameterizedTest
  @EnumSource(names = {"LOWRANK", "HALLAR"})
  void maxCutMatchesClosedForms(Method method) {
    assertMaxCut(TestGraphs.cycle(7), method, 3.5 * (1 + Math.cos(Math.PI / 7)), 6);
    assertMaxCut(TestGraphs.empty(9).complement(), method, 81 / 4.0, 20);
    assertMaxCut(Graph.hamming(6), method, 192, 192);
    assertMaxCut(
        Graph.of(4, new int[] {0, 1}, new int[] {1, 2}, new double[] {2.5, -7}), method, 2.5, 2.5);
    assertMaxCut(TestGraphs.empty(3), method, 0, 0);
  }

  /** The rank must rise from 2 to 51, so this exercises every way of widening. */
  @Test
  void thetaOfHighRank() {
    assertTheta(TestGraphs.paley(101), Method.AUTO, Math.sqrt(101), 5);
  }

  @Property(tries = 15, seed = "15")
  void roundedSetsAreStableMaximalAndBelowTheBound(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 60) int n) {
    Graph graph = TestGraphs.random(n, 2 * n, seed);
    Theta.Answer answer = Theta.of(graph).solve(SETTINGS);
    var members = new BitSet();
    Arrays.stream(answer.stableSet()).forEach(members::set);
    var dominated = (BitSet) members.clone();
    for (int e = 0; e < graph.edgeCount(); e++) {
      assertThat(members.get(graph.from(e)) && members.get(graph.to(e))).isFalse();
      if (members.get(graph.from(e)) || members.get(graph.to(e))) {
        dominated.set(graph.from(e));
        dominated.set(graph.to(e));
      }
    }
    assertThat(answer.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(dominated.cardinality()).isEqualTo(n);
    assertThat((double) members.cardinality())
        .isLessThanOrEqualTo(answer.solution().measures().dualObjective());
  }

  @Property(tries = 15, seed = "16")
  void roundedCutsOfSmallGraphsAreTheLargest(@ForAll long seed) {
    Graph graph = TestGraphs.random(12, 30, seed);
    MaxCut.Answer answer = MaxCut.of(graph).solve(SETTINGS);
    long largest =
        IntStream.range(0, 1 << 12)
            .mapToLong(
                sides ->
                    IntStream.range(0, graph.edgeCount())
                        .filter(e -> ((sides >> graph.from(e) ^ sides >> graph.to(e)) & 1) == 1)
                        .count())
            .max()
            .orElseThrow();
    assertThat(answer.cutWeight())
        .isEqualTo((double) largest)
        .isLessThanOrEqualTo(answer.solution().measures().dualObjective());
  }

  private static void assertTheta(Graph graph, Method method, double theta, int stable) {
    Theta.Answer answer = Theta.of(graph).solve(SETTINGS.withMethod(method));
    assertBound(answer.solution(), theta);
    assertThat(answer.stableSet()).hasSize(stable);
  }

  private static void assertMaxCut(Graph graph, Method method, double bound, double cut) {
    MaxCut.Answer answer = MaxCut.of(graph).solve(SETTINGS.withMethod(method));
    assertBound(answer.solution(), bound);
    assertThat(answer.cutWeight()).isEqualTo(cut);
  }

  /** The dual objective must be a true bound, on the right side of the optimum. */
  private static void assertBound(Solution solution, double optimum) {
    double allowed = 2 * SETTINGS.tolerance() * (1 + 2 * optimum);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.measures().primalObjective()).isCloseTo(optimum, within(allowed));
    assertThat(solution.measures().dualObjective()).isBetween(optimum - 1e-12, optimum + allowed);
  }
}
