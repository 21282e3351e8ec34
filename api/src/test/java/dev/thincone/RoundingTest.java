package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import dev.thincone.datasets.Graph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Weighted theta, and the sets and cuts of small graphs beside those found by enumeration. */
class RoundingTest {
  private static final Settings SETTINGS = Settings.defaults().withThreads(1);

  @TempDir Path folder;

  /** Bipartite graphs and their complements are perfect, so ϑ and ϑ⁺ are the best set's weight. */
  @Property(tries = 16, seed = "21")
  void thetaOfAPerfectGraphIsItsHeaviestStableSet(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    Graph bipartite =
        Graph.of(10, random.ints(14, 0, 5).toArray(), random.ints(14, 5, 10).toArray());
    Graph graph = random.nextBoolean() ? bipartite : bipartite.complement();
    double[] weights = random.ints(10, 0, 9).mapToDouble(k -> k / 10.0).toArray();
    Theta.Answer answer =
        (random.nextBoolean() ? Theta.of(graph, weights) : Theta.plus(graph, weights))
            .solve(SETTINGS);
    double heaviest = heaviestStableSet(graph, weights);
    assertThat(answer.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(answer.solution().measures().dualObjective()).isCloseTo(heaviest, within(2e-4));
    assertThat(answer.stableSetWeight()).isCloseTo(heaviest, within(1e-12));
    assertThat(answer.provedOptimal()).isTrue();
  }

  /** An iteration limit leaves a poor factor and a loose bound, which must still be a bound. */
  @Property(tries = 60, seed = "22")
  void stableSetsAreTheHeaviestAndTheirBoundsHold(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    Graph graph = TestGraphs.random(12, random.nextInt(8, 40), seed);
    double[] weights = weights(12, 0, random);
    Theta.Answer answer =
        Theta.of(graph, weights).solve(SETTINGS.withIterationLimit(random.nextInt(1, 9)));
    double heaviest = heaviestStableSet(graph, weights);
    int members = Arrays.stream(answer.stableSet()).map(v -> 1 << v).sum();
    assertThat(isStable(graph, members)).isTrue();
    assertThat(IntStream.range(0, 12).filter(v -> isStable(graph, members | 1 << v)).toArray())
        .isEqualTo(answer.stableSet());
    assertThat(answer.stableSetWeight()).isCloseTo(heaviest, within(1e-12));
    assertThat(answer.stableSetBound()).isGreaterThan(heaviest - 1e-12);
  }

  @Property(tries = 60, seed = "23")
  void cutsAreTheHeaviestAndTheirBoundsHold(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    Graph pattern = Graph.random(12, random.nextInt(8, 26), seed);
    int m = pattern.edgeCount();
    Graph graph =
        Graph.of(
            12,
            IntStream.range(0, m).map(pattern::from).toArray(),
            IntStream.range(0, m).map(pattern::to).toArray(),
            weights(m, -3, random));
    MaxCut.Answer answer =
        MaxCut.of(graph).solve(SETTINGS.withIterationLimit(random.nextInt(1, 9)));
    double heaviest =
        IntStream.range(0, 1 << 11)
            .mapToDouble(
                sides ->
                    IntStream.range(0, m)
                        .mapToDouble(
                            e ->
                                ((sides >> graph.from(e) ^ sides >> graph.to(e)) & 1)
                                    * graph.weight(e))
                        .sum())
            .max()
            .orElseThrow();
    assertThat(answer.cutWeight()).isCloseTo(heaviest, within(1e-12));
    assertThat(answer.cutBound()).isGreaterThan(heaviest - 1e-12);
  }

  /** ϑ of the 5-cycle is √5 times the common weight. */
  @ParameterizedTest
  @CsvSource({"1, 2", "300, 600", "0.07, 0.14", "0, 0"})
  void theBoundIsRoundedDownToTheWeightsDivisor(double weight, double bound) {
    double[] weights = new double[5];
    Arrays.fill(weights, weight);
    Theta.Answer answer = Theta.of(TestGraphs.cycle(5), weights).solve(SETTINGS);
    assertThat(answer.stableSetBound()).isEqualTo(bound);
    assertThat(answer.provedOptimal()).isTrue();
  }

  @Test
  void nothingIsProvedAcrossAGapOrWithoutADivisor() {
    Theta.Answer paley = Theta.of(TestGraphs.paley(17)).solve(SETTINGS);
    assertThat(List.of(paley.stableSetWeight(), paley.stableSetBound(), paley.provedOptimal()))
        .isEqualTo(List.of(3.0, 4.0, false));
    // The two vertices differ by less than the tolerance, so the bound cannot tell them apart.
    Graph edge = Graph.hamming(1);
    assertThat(
            Theta.of(edge, new double[] {Math.PI, Math.PI + 1e-11}).solve(SETTINGS).provedOptimal())
        .isFalse();
  }

  /** The bound of K₇ is 49/4. */
  @Test
  void cutsAreProvedByIntegralityOrByHoldingEveryEdge() {
    MaxCut.Answer complete = MaxCut.of(TestGraphs.empty(7).complement()).solve(SETTINGS);
    assertThat(List.of(complete.cutBound(), complete.provedOptimal()))
        .isEqualTo(List.of(12.0, true));
    Graph path = Graph.of(3, new int[] {0, 1}, new int[] {1, 2}, new double[] {Math.PI, -Math.E});
    assertThat(MaxCut.of(path).solve(SETTINGS).provedOptimal()).isTrue();
    // Five triangles have the bound 11.25, but only even cuts.
    Graph triangles =
        Graph.of(
            15,
            IntStream.range(0, 15).toArray(),
            IntStream.range(0, 15).map(v -> v / 3 * 3 + (v + 1) % 3).toArray());
    MaxCut.Answer even = MaxCut.of(triangles).solve(SETTINGS);
    assertThat(List.of(even.cutBound(), even.provedOptimal())).isEqualTo(List.of(10.0, true));
  }

  @Test
  void badWeightsAreRefused() {
    Graph edge = Graph.hamming(1);
    assertThatThrownBy(() -> Theta.of(edge, new double[] {1, -2})).hasMessageContaining("vertex 1");
    assertThatThrownBy(() -> Theta.plus(edge, new double[] {1})).hasMessageContaining("2 entries");
    assertThatThrownBy(() -> Theta.of(edge, new double[] {1, Double.NaN}))
        .hasMessageContaining("finite");
  }

  @Test
  void anArchiveFollowsItsVerticesNamesIntoAnotherOrder() throws IOException {
    Graph graph = Graph.read(Files.writeString(folder.resolve("a"), "a b\nb c\nc a\nc é\né x\n"));
    Graph sorted = Graph.read(Files.writeString(folder.resolve("b"), "x é\nc é\nc b\na c\na b\n"));
    Path file = folder.resolve("out.npz");
    for (Function<Graph, Application<?>> problem :
        List.<Function<Graph, Application<?>>>of(Theta::of, MaxCut::of)) {
      problem.apply(graph).solve(SETTINGS).write(file);
      Application<?> other = problem.apply(sorted);
      assertThat(Thincone.measure(other.problem(), other.read(file), SETTINGS).within(1e-5))
          .isTrue();
    }
  }

  /** Whole, decimal or arbitrary weights, from {@code least} to 6. */
  private static double[] weights(int count, int least, SplittableRandom random) {
    double unit = List.of(1.0, 0.01, 0.0).get(random.nextInt(3));
    return random
        .doubles(count, least, 6)
        .map(w -> unit == 0 ? w : unit * Math.rint(w / unit))
        .toArray();
  }

  private static boolean isStable(Graph graph, int members) {
    return IntStream.range(0, graph.edgeCount())
        .noneMatch(e -> (members >> graph.from(e) & members >> graph.to(e) & 1) == 1);
  }

  private static double heaviestStableSet(Graph graph, double[] weights) {
    return IntStream.range(0, 1 << weights.length)
        .filter(members -> isStable(graph, members))
        .mapToDouble(
            members ->
                IntStream.range(0, weights.length)
                    .mapToDouble(v -> (members >> v & 1) * weights[v])
                    .sum())
        .max()
        .orElseThrow();
  }
}
