package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Method;
import dev.thincone.core.Settings;
import dev.thincone.datasets.Graph;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The doubly nonnegative bounds, against minima found by enumeration. */
class BracketTest {
  private static final Settings SETTINGS = Settings.defaults();

  @Property(tries = 10, seed = "13")
  void aBinaryMinimumIsBracketedHoweverTheSolveEnds(@ForAll long seed) {
    int n = 7;
    double[][] q = integers(n, new SplittableRandom(seed), -9);
    ToDoubleFunction<int[]> value =
        x ->
            IntStream.range(0, n * n)
                .mapToDouble(at -> q[at / n][at % n] * x[at / n] * x[at % n])
                .sum();
    double least =
        IntStream.range(0, 1 << n)
            .mapToObj(bits -> IntStream.range(0, n).map(i -> bits >> i & 1).toArray())
            .mapToDouble(value)
            .min()
            .orElseThrow();
    assertBrackets(BinaryQuadratic.of(q), value, least);
  }

  @Property(tries = 5, seed = "14")
  void anAssignmentMinimumIsBracketedHoweverTheSolveEnds(@ForAll long seed) {
    int n = 4;
    var random = new SplittableRandom(seed);
    double[][] a = integers(n, random, 0);
    double[][] b = integers(n, random, 0);
    ToDoubleFunction<int[]> value =
        p ->
            Arrays.stream(p).distinct().count() < n
                ? Double.POSITIVE_INFINITY
                : IntStream.range(0, n * n)
                    .mapToDouble(at -> a[at / n][at % n] * b[p[at / n]][p[at % n]])
                    .sum();
    double least =
        IntStream.range(0, 256)
            .mapToObj(bits -> IntStream.range(0, n).map(i -> bits >> 2 * i & 3).toArray())
            .mapToDouble(value)
            .min()
            .orElseThrow();
    assertBrackets(QuadraticAssignment.of(a, b), value, least);
  }

  /** The 3-cube is bipartite, so all twelve edges are cut. */
  @Test
  void aGraphStandsForMinusItsCut() {
    Bracket bracket = BinaryQuadratic.of(Graph.hamming(3)).solve(SETTINGS);
    assertThat(bracket.lowerBound()).isBetween(-12.005, -12 + 1e-9);
    assertThat(bracket.point()).containsExactly(1, 1, 0, 1, 0, 0, 1);
  }

  private static void assertBrackets(
      Application<Bracket> problem, ToDoubleFunction<int[]> value, double least) {
    for (Settings settings :
        List.of(
            SETTINGS,
            SETTINGS.withTimeLimit(Duration.ZERO),
            SETTINGS.withMethod(Method.IPM).withIterationLimit(2))) {
      Bracket bracket = problem.solve(settings);
      assertThat(bracket.lowerBound()).isLessThanOrEqualTo(least + 1e-9);
      assertThat(bracket.value()).isEqualTo(value.applyAsDouble(bracket.point())).isFinite();
    }
    assertThat(problem.solve(SETTINGS).lowerBound())
        .isCloseTo(least, within(1 + 0.05 * Math.abs(least)));
  }

  private static double[][] integers(int n, SplittableRandom random, int least) {
    return Stream.generate(() -> random.ints(n, least, 10).asDoubleStream().toArray())
        .limit(n)
        .toArray(double[][]::new);
  }
}
