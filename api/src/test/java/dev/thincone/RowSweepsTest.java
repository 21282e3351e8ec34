package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Progress;
import dev.thincone.core.ProgressListener;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sparse problems of no special shape, on graphs that expand. */
class RowSweepsTest {
  private static final int N = 240;

  /** Vertices that differ modulo 3 may be joined, and each three in a row form a triangle. */
  private static final List<int[]> EDGES = plantedEdges();

  private final List<String> stages = new ArrayList<>();
  private final Settings settings =
      Settings.defaults()
          .withMethod(Method.LOWRANK)
          .withThreads(1)
          .withListener(
              new ProgressListener() {
                @Override
                public void onProgress(Progress progress) {}

                @Override
                public void onStage(String stage) {
                  stages.add(stage);
                }
              });

  /** The three colours put every edge at its limit Xᵢⱼ = −1/2. */
  @ParameterizedTest
  @CsvSource({"MAXIMIZE, 1", "MINIMIZE, -1000"})
  void maxThreeCutOfAThreeColourableGraphCutsEveryEdge(Sense sense, double unit) {
    List<int[]> edges = EDGES.stream().filter(e -> e[0] / 3 != e[1] / 3).toList();
    ProblemBuilder builder = cut(edges, sense, unit);
    edges.forEach(e -> builder.boundEntry(0, e[0], e[1], -0.5, Double.POSITIVE_INFINITY));

    assertSwept(builder.build(), settings, unit * edges.size() / 2);
  }

  /** One colour is a stable set, and the triangles cover the graph with as many cliques. */
  @ParameterizedTest
  @CsvSource({"0, 1", "100, 3"})
  void stableSetsAroundAnAnchorReachTheCliqueCover(int anchor, double length) {
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, N + 1);
    IntUnaryOperator index = v -> v < anchor ? v : v + 1;
    for (int v = 0; v < N; v++) {
      int i = index.applyAsInt(v);
      int row = builder.addRow(Relation.EQUAL, 2 * length * length);
      builder.addEntry(row, 0, i, i, -2).addEntry(row, 0, i, anchor, 1);
      builder.addEntry(row, 0, anchor, anchor, 2).addObjectiveEntry(0, i, i, 1);
    }
    builder.boundEntry(0, anchor, anchor, length * length, length * length);
    EDGES.forEach(e -> builder.boundEntry(0, index.applyAsInt(e[0]), index.applyAsInt(e[1]), 0, 0));

    assertSwept(builder.build(), settings, length * length * N / 3);
  }

  @Test
  void thetaTakesTheBorderedFormAtATightToleranceAndResumesInIt(@TempDir Path folder)
      throws IOException {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, N);
    double[] roots = new double[N];
    Arrays.setAll(roots, i -> i % 3 == 0 ? 2 : -1);
    builder.addObjectiveRankOne(0, -3, roots);
    EDGES.forEach(e -> builder.boundEntry(0, e[0], e[1], 0, 0));
    int trace = builder.addRow(Relation.EQUAL, 10);
    IntStream.range(0, N).forEach(i -> builder.addEntry(trace, 0, i, i, 2));

    Problem problem = builder.build();
    Settings tight = settings.withTolerance(1e-8);

    Solution fresh = assertSwept(problem, tight, -3 * 5 * 4 * N / 3.0);

    Checkpoint checkpoint = Checkpoint.at(folder.resolve("run.npz"));
    checkpoint.solve(problem, tight.withIterationLimit(fresh.iterations() - 1));
    Solution resumed = checkpoint.solve(problem, tight);
    assertThat(resumed.status()).isEqualTo(Status.OPTIMAL);
    assertThat(resumed.iterations()).isLessThan(fresh.iterations());
  }

  /** The sum of Xᵢⱼ over the edges is at least −1/4 of their number, and the cut is that sum. */
  @Test
  void oneWideConstraintAndARedundantOneAreSweptToo() {
    ProblemBuilder builder = cut(EDGES, Sense.MAXIMIZE, 1);
    int sum = builder.addRow(Relation.AT_LEAST, -0.25 * EDGES.size());
    EDGES.forEach(e -> builder.addEntry(sum, 0, e[0], e[1], 0.5));
    int trace = builder.addRow(Relation.EQUAL, N);
    IntStream.range(0, N).forEach(i -> builder.addEntry(trace, 0, i, i, 1));

    assertSwept(builder.build(), settings.withThreads(2), 0.25 * EDGES.size());
  }

  /** With Xᵢᵢ ≤ 1 no row lies on a sphere, and the triangles still hold each edge at −1/2. */
  @Test
  void freeRowsGiveTheSamePointOnAnyNumberOfThreads() {
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, N);
    for (int i = 0; i < N; i++) {
      builder.boundEntry(0, i, i, Double.NEGATIVE_INFINITY, 1);
      builder.addObjectiveEntry(0, i, i / 3 * 3 + (i + 1) % 3, -0.5);
    }
    EDGES.forEach(e -> builder.boundEntry(0, e[0], e[1], Double.NEGATIVE_INFINITY, 0));
    Problem problem = builder.build();

    Solution one = assertSwept(problem, settings, N / 2.0);
    Solution three = assertSwept(problem, settings.withThreads(3), N / 2.0);

    assertThat(three.point().blocks().get(0).toArray())
        .containsExactly(one.point().blocks().get(0).toArray(), within(1e-9));
  }

  /** No three unit vectors have all their products below −1/2. */
  @Test
  void theMultipliersProveAProblemInfeasible() {
    ProblemBuilder builder = cut(EDGES, Sense.MAXIMIZE, 1);
    EDGES.forEach(e -> builder.boundEntry(0, e[0], e[1], Double.NEGATIVE_INFINITY, -0.6));

    assertThat(Thincone.solve(builder.build(), settings).status())
        .isEqualTo(Status.PRIMAL_INFEASIBLE);
    assertThat(stages).containsExactly("row-sweeps");
  }

  /**
   * With the triangles the optimum is degenerate: the error falls as a power, and would need far
   * too many sweeps.
   */
  @Test
  void sweepsGiveWayWhenTheyCrawl() {
    ProblemBuilder builder = cut(EDGES, Sense.MAXIMIZE, 1);
    EDGES.forEach(e -> builder.boundEntry(0, e[0], e[1], -0.5, Double.POSITIVE_INFINITY));

    Thincone.solve(builder.build(), settings.withTolerance(1e-13).withIterationLimit(9));

    assertThat(stages).hasSize(2).startsWith("row-sweeps");
  }

  @Test
  void aThinGraphIsNotSweptEvenBesideAHub() {
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, N);
    for (int i = 1; i < N; i++) {
      builder.boundEntry(0, i, i, 1, 1);
      builder.boundEntry(0, i - 1, i, 0, 0);
      builder.addObjectiveEntry(0, 0, i, 1);
    }

    Thincone.solve(builder.build(), settings.withIterationLimit(1));

    assertThat(stages).isNotEmpty().doesNotContain("row-sweeps");
  }

  private Solution assertSwept(Problem problem, Settings chosen, double optimum) {
    stages.clear();
    Solution solution = Thincone.solve(problem, chosen);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(stages).containsExactly("row-sweeps");
    assertThat(solution.measures().primalObjective())
        .isCloseTo(optimum, within(4 * chosen.tolerance() * Math.abs(optimum)));
    return solution;
  }

  /** A unit diagonal, and the objective −unit·Σ Xᵢⱼ over the edges. */
  private static ProblemBuilder cut(List<int[]> edges, Sense sense, double unit) {
    ProblemBuilder builder = Problem.builder(sense);
    builder.addBlock(Cone.SEMIDEFINITE, N);
    IntStream.range(0, N).forEach(i -> builder.boundEntry(0, i, i, 1, 1));
    edges.forEach(e -> builder.addObjectiveEntry(0, e[0], e[1], -unit / 2));
    return builder;
  }

  private static List<int[]> plantedEdges() {
    var random = new SplittableRandom(3);
    List<int[]> edges = new ArrayList<>();
    for (int j = 0; j < N; j++) {
      for (int i = 0; i < j; i++) {
        if (i % 3 != j % 3 && (i / 3 == j / 3 || random.nextInt(N) < 8)) {
          edges.add(new int[] {i, j});
        }
      }
    }
    return edges;
  }
}
