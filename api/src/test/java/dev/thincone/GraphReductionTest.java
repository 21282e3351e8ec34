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
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.ProblemStructure;
import dev.thincone.datasets.Graph;
import dev.thincone.internal.graph.GraphReduction;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The exact reductions of {@code auto}, beside the interior-point method on the whole graph. */
class GraphReductionTest {
  private static final Settings AUTO = Settings.defaults();
  private static final Settings EXACT = AUTO.withMethod(Method.IPM).withTolerance(1e-8);

  private enum Weights {
    EQUAL,
    WHOLE,
    REAL;

    double draw(SplittableRandom random) {
      return switch (this) {
        case EQUAL -> 1;
        case WHOLE -> random.nextInt(4);
        case REAL -> random.nextDouble(0.1, 3);
      };
    }
  }

  @Property(tries = 120, seed = "161")
  void thetaKeepsItsValue(
      @ForAll long seed,
      @ForAll @IntRange(min = 0, max = 36) int edges,
      @ForAll Weights weights,
      @ForAll Sense sense) {
    var random = new SplittableRandom(seed);
    assertReducesExactly(theta(TestGraphs.random(18, edges, seed), weights, sense, random));
  }

  @Property(tries = 80, seed = "162")
  void maxCutKeepsItsValue(
      @ForAll long seed,
      @ForAll @IntRange(min = 0, max = 30) int edges,
      @ForAll Weights weights,
      @ForAll Sense sense) {
    var random = new SplittableRandom(seed);
    assertReducesExactly(cut(TestGraphs.random(20, edges, seed), weights, sense, random));
  }

  /** Bipartite graphs are perfect, and a flow finds their heaviest stable set. */
  @Property(tries = 30, seed = "163")
  void aBipartiteGraphIsOneCrown(@ForAll long seed, @ForAll Weights weights) {
    var random = new SplittableRandom(seed);
    int[] from = random.ints(60, 0, 11).toArray();
    Graph graph = Graph.of(24, from, random.ints(60, 11, 24).toArray());
    Problem problem = theta(graph, weights, Sense.MAXIMIZE, random);
    assertThat(reduce(problem).parts()).isEmpty();
    assertReducesExactly(problem);
  }

  @Test
  void treesNeedNoSolve() {
    int n = 3000;
    var random = new SplittableRandom(5);
    int[] parents = IntStream.range(1, n).map(random::nextInt).toArray();
    Graph tree = Graph.of(n, IntStream.range(1, n).toArray(), parents);
    var log = new Log();
    Solution cut = MaxCut.of(tree).solve(AUTO.withListener(log)).solution();
    assertThat(log.reasons).containsExactly("exact reductions solve the whole graph");
    assertThat(cut.status()).isEqualTo(Status.OPTIMAL);
    assertThat(cut.measures().primalObjective()).isCloseTo(n - 1, within(1e-8));
    assertThat(reduce(Theta.of(tree).problem()).parts()).isEmpty();
  }

  @Test
  void componentsOfDifferentSizesAreSolvedApartAndAddUp() {
    var log = new Log();
    Solution solution = Theta.of(cycles(5, 37, 101)).solve(AUTO.withListener(log)).solution();
    assertThat(log.reasons).containsExactly("exact reductions leave 143 vertices, in 2 parts");
    assertOptimal(solution, cycleTheta(5) + cycleTheta(37) + cycleTheta(101));
    Progress last = log.rows.get(log.rows.size() - 1);
    assertThat(last.certifiedGap()).isEqualTo(solution.measures().gap());
    assertThat(last.waitingFor()).isEmpty();
    assertThat(log.rows.subList(0, log.rows.size() - 1))
        .allSatisfy(row -> assertThat(row.waitingFor()).isNotEmpty());
  }

  @Test
  void aNamedMethodSolvesTheGraphAsGiven() {
    var log = new Log();
    Theta.of(cycles(5, 37, 101)).solve(AUTO.withMethod(Method.LOWRANK).withListener(log));
    assertThat(log.rows).isNotEmpty().noneMatch(row -> row.waitingFor().contains("part"));
  }

  /** The first limit falls before the last part has begun. */
  @Test
  void aLimitLeavesAValidBoundAndACheckpointThatResumes(@TempDir Path folder) throws IOException {
    Graph graph = cycles(5, 7, 101, 9, 11, 13);
    double theta = IntStream.of(5, 7, 101, 9, 11, 13).mapToDouble(n -> cycleTheta(n)).sum();
    double cut =
        IntStream.of(5, 7, 101, 9, 11, 13)
            .mapToDouble(n -> n * (1 + Math.cos(Math.PI / n)) / 2)
            .sum();
    for (Problem problem : List.of(Theta.of(graph).problem(), MaxCut.of(graph).problem())) {
      double optimum = problem.rowCount() == graph.vertexCount() ? cut : theta;
      Checkpoint file = Checkpoint.at(folder.resolve(problem.rowCount() + ".npz"));
      Solution early = file.withInterval(Duration.ZERO).solve(problem, AUTO.withIterationLimit(1));
      assertThat(early.status()).isEqualTo(Status.ITERATION_LIMIT);
      assertThat(early.iterations()).isOne();
      assertThat(early.measures().dualObjective()).isGreaterThan(optimum);
      assertOptimal(file.solve(problem, AUTO), optimum);
      assertThat(file.solve(problem, AUTO).iterations()).isZero();
    }
  }

  /** Lifts exact solutions of the parts, so that no later step can mend a wrong reduction. */
  private static void assertReducesExactly(Problem problem) {
    Assume.that(
        GraphReduction.of(ProblemStructure.of(ProblemData.of(problem), 1e-5), () -> false)
            .isPresent());
    double optimum = Thincone.solve(problem, EXACT).measures().dualObjective();
    GraphReduction reduction = reduce(problem);
    List<Solution> parts = reduction.parts().stream().map(p -> Thincone.solve(p, EXACT)).toList();
    double sum = parts.stream().mapToDouble(part -> part.measures().dualObjective()).sum();
    assertThat(reduction.constant() + sum)
        .isCloseTo(optimum, within(1e-6 * (1 + Math.abs(optimum))));
    PointData lifted =
        reduction.lift(parts.stream().map(p -> PointData.of(p.point())).toArray(PointData[]::new));
    assertThat(Thincone.measure(problem, lifted, AUTO).within(1e-5)).isTrue();
    assertOptimal(Thincone.solve(problem, AUTO), optimum);
  }

  private static void assertOptimal(Solution solution, double optimum) {
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    double allowed = 4e-5 * (1 + Math.abs(optimum));
    assertThat(solution.measures().primalObjective()).isCloseTo(optimum, within(allowed));
    assertThat(solution.measures().dualObjective()).isCloseTo(optimum, within(allowed));
  }

  private static GraphReduction reduce(Problem problem) {
    return GraphReduction.of(ProblemStructure.of(ProblemData.of(problem), 1e-5), () -> false)
        .orElseThrow();
  }

  /** With scaled rows, signs in v, the trace first, and some edges twice. */
  private static Problem theta(Graph graph, Weights weights, Sense sense, SplittableRandom random) {
    int n = graph.vertexCount();
    ProblemBuilder builder = Problem.builder(sense);
    builder.addBlock(Cone.SEMIDEFINITE, n);
    double[] v =
        IntStream.range(0, n)
            .mapToDouble(i -> i == 0 ? 1 : Math.sqrt(weights.draw(random)) * (i % 3 == 0 ? -1 : 1))
            .toArray();
    builder.addObjectiveRankOne(0, sense == Sense.MAXIMIZE ? 3 : -3, v);
    int trace = builder.addRow(Relation.EQUAL, -6);
    IntStream.range(0, n).forEach(i -> builder.addEntry(trace, 0, i, i, -4));
    for (int k = 0; k < graph.edgeCount() * 9 / 8; k++) {
      int e = k % graph.edgeCount();
      double entry = random.nextDouble(1, 2) * (e % 3 - 0.5);
      builder.addEntry(builder.addRow(Relation.EQUAL, 0), 0, graph.from(e), graph.to(e), entry);
    }
    return builder.build();
  }

  /** With weights of both signs, scaled rows in reverse order, and a diagonal that is not one. */
  private static Problem cut(Graph graph, Weights weights, Sense sense, SplittableRandom random) {
    ProblemBuilder builder = Problem.builder(sense);
    builder.addBlock(Cone.SEMIDEFINITE, graph.vertexCount());
    for (int i = graph.vertexCount() - 1; i >= 0; i--) {
      double scale = random.nextGaussian();
      double size = weights == Weights.EQUAL ? 1 : random.nextDouble(0.1, 10);
      builder.addEntry(builder.addRow(Relation.EQUAL, scale * size), 0, i, i, scale);
      builder.addObjectiveEntry(0, i, i, random.nextGaussian());
    }
    for (int e = 0; e < graph.edgeCount(); e++) {
      double weight = weights.draw(random) * (e % 4 == 0 ? 1 : -1);
      builder.addObjectiveEntry(0, graph.from(e), graph.to(e), weight);
    }
    return builder.build();
  }

  private static Graph cycles(int... lengths) {
    int n = IntStream.of(lengths).sum();
    int[] to = new int[n];
    int first = 0;
    for (int length : lengths) {
      for (int k = 0; k < length; k++) {
        to[first + k] = first + (k + 1) % length;
      }
      first += length;
    }
    return Graph.of(n, IntStream.range(0, n).toArray(), to);
  }

  /** Lovász's formula for an odd cycle. */
  private static double cycleTheta(int n) {
    return n * Math.cos(Math.PI / n) / (1 + Math.cos(Math.PI / n));
  }

  private static final class Log implements ProgressListener {
    final List<Progress> rows = new ArrayList<>();
    final List<String> reasons = new ArrayList<>();

    @Override
    public void onProgress(Progress progress) {
      rows.add(progress);
    }

    @Override
    public void onMethod(Method method, String reason) {
      reasons.add(reason);
    }
  }
}
