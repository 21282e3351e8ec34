package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.datasets.Graph;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The two shapes that {@code lowrank} solves row by row, beside the interior-point method. */
class SweepsTest {
  private static final Settings SWEEPS = Settings.defaults().withMethod(Method.LOWRANK);

  /** Any sense, any weights, and a diagonal that is not one. */
  @Property(tries = 15, seed = "71")
  void aFixedDiagonal(@ForAll long seed, @ForAll Sense sense) {
    var random = new SplittableRandom(seed);
    int n = 30;
    ProblemBuilder builder = Problem.builder(sense);
    builder.addBlock(Cone.SEMIDEFINITE, n);
    for (int i = n - 1; i >= 0; i--) {
      double scale = random.nextGaussian();
      builder.addEntry(
          builder.addRow(Relation.EQUAL, scale * random.nextDouble(0.1, 10)), 0, i, i, scale);
      random
          .ints(3, 1, n)
          .forEach(
              j -> builder.addObjectiveEntry(0, random.nextInt(1, n), j, random.nextGaussian()));
    }
    assertAgreesWithInteriorPoint(builder.build());
  }

  /** The weighted theta number, with scaled rows and the trace among them. */
  @Property(tries = 15, seed = "72")
  void aWeightedTheta(@ForAll long seed, @ForAll Sense sense) {
    var random = new SplittableRandom(seed);
    int n = 30;
    Graph graph = Graph.random(n, 90, seed);
    ProblemBuilder builder = Problem.builder(sense);
    builder.addBlock(Cone.SEMIDEFINITE, n);
    builder.addObjectiveRankOne(
        0, sense == Sense.MAXIMIZE ? 3 : -3, random.doubles(n, -2, 2).toArray());
    for (int e = 0; e < graph.edgeCount(); e++) {
      builder.addEntry(
          builder.addRow(Relation.EQUAL, 0),
          0,
          graph.from(e),
          graph.to(e),
          random.nextDouble(1, 2) * (e % 3 - 0.5));
      if (e == n) {
        int trace = builder.addRow(Relation.EQUAL, -6);
        IntStream.range(0, n).forEach(i -> builder.addEntry(trace, 0, i, i, -2));
      }
    }
    assertAgreesWithInteriorPoint(builder.build());
  }

  @Test
  void theyReachEightDigits() {
    Settings settings = SWEEPS.withTolerance(1e-8);
    double cosine = Math.cos(Math.PI / 11);
    Solution cut = MaxCut.of(TestGraphs.cycle(11)).solve(settings).solution();
    Solution theta = Theta.of(TestGraphs.cycle(11)).solve(settings).solution();
    assertThat(List.of(cut.status(), theta.status())).containsOnly(Status.OPTIMAL);
    assertThat(cut.measures().dualObjective()).isCloseTo(5.5 * (1 + cosine), within(3e-7));
    assertThat(theta.measures().dualObjective())
        .isCloseTo(11 * cosine / (1 + cosine), within(3e-7));
  }

  private static void assertAgreesWithInteriorPoint(Problem problem) {
    double optimum =
        Thincone.solve(problem, SWEEPS.withMethod(Method.IPM).withTolerance(1e-8))
            .measures()
            .dualObjective();
    Solution solution = Thincone.solve(problem, SWEEPS);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.measures().dualObjective())
        .isCloseTo(optimum, within(4e-5 * (1 + Math.abs(optimum))));
  }
}
