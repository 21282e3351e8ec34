package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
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
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.Observations;
import dev.thincone.datasets.PlantedMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Which stages a solve goes through, however its problem is written. */
class StagesTest {
  private static final Graph GRAPH = Graph.random(150, 900, 1);
  private static final double MORE_WORK = 1.3;

  private final List<String> stages = new ArrayList<>();
  private final Settings settings =
      Settings.defaults()
          .withListener(
              new ProgressListener() {
                @Override
                public void onProgress(Progress progress) {}

                @Override
                public void onStage(String stage) {
                  stages.add(stage);
                }
              });

  /** Ways to write the same problem. */
  enum Writing {
    PLAIN,
    TRACE_BOUND,
    TRACE_BOUND_ALONE,
    TRACE_ROW_FIRST,
    TRACE_INEQUALITY,
    EMPTY_ROW,
    ROUNDED,
    INTERLEAVED
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"PLAIN", "INTERLEAVED"})
  void thetaKeepsItsStage(Writing writing) {
    assertAsPlain("theta-descent", theta(Writing.PLAIN), theta(writing));
  }

  @ParameterizedTest
  @EnumSource(names = {"TRACE_BOUND", "TRACE_ROW_FIRST", "TRACE_INEQUALITY", "EMPTY_ROW"})
  void maxCutKeepsItsStage(Writing writing) {
    assertAsPlain("mixing", cut(Writing.PLAIN), cut(writing));
  }

  @ParameterizedTest
  @EnumSource(names = {"TRACE_BOUND", "TRACE_INEQUALITY", "EMPTY_ROW", "ROUNDED", "INTERLEAVED"})
  void completionKeepsItsStage(Writing writing) {
    assertAsPlain("als", completion(Writing.PLAIN), completion(writing));
  }

  /** The weighted ϑ of a perfect graph is the weight of its heaviest stable set. */
  @Test
  void rootsOfWeightsAreReducedLikeAGraph() {
    int n = 60;
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    int block = builder.addBlock(Cone.SEMIDEFINITE, n);
    addTrace(builder, Relation.EQUAL, 1, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        builder.addObjectiveEntry(block, i, j, Math.sqrt((i + 1.0) * (j + 1.0)));
      }
      if (i % 2 == 1) {
        builder.boundEntry(block, i - 1, i, 0, 0);
      }
    }
    Solution solution = solve(builder.build(), settings);
    assertThat(solution.stage()).isEqualTo("graph-reduction");
    assertThat(solution.measures().dualObjective()).isCloseTo(30 * 31, within(0.02));
  }

  @Test
  void aTraceBoundThatCutsTheSolutionOffIsNotDropped() {
    Problem tooTight = completion(Writing.PLAIN).withTraceBound(1);
    assertThat(Thincone.solve(tooTight, settings.withIterationLimit(5)).status())
        .isNotEqualTo(Status.OPTIMAL);
    assertThat(stages).startsWith("als", "burer-monteiro");
  }

  @Test
  void aStallMovesOnToTheNextStage() {
    Problem problem = Theta.of(Graph.random(24, 50, 6)).problem();
    Settings tight = settings.withTolerance(1e-8);
    Solution solution = solve(problem, tight.withMethod(Method.LOWRANK));
    assertThat(stages).startsWith("theta-descent", "burer-monteiro");
    assertThat(solution.measures().dualObjective())
        .isCloseTo(
            solve(problem, tight.withMethod(Method.IPM)).measures().dualObjective(), within(1e-6));
  }

  @Test
  void aBipartiteGraphGoesToTheGeneralEngineUnlessItIsReduced() {
    Problem cube = Theta.of(TestGraphs.words(5, 1)).problem();
    assertThat(solve(cube, settings).stage()).isEqualTo("graph-reduction");
    assertThat(solve(cube, settings.withMethod(Method.LOWRANK)).stage())
        .isEqualTo("burer-monteiro");
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"AUTO", "LOWRANK"})
  void aNamedMethodRunsItself(Method method) {
    Problem pentagon = Theta.of(TestGraphs.cycle(5)).problem();
    Solution solution = Thincone.solve(pentagon, settings.withMethod(method).withIterationLimit(1));
    assertThat(stages).containsExactly(method.label());
    assertThat(solution.stage()).isEqualTo(method.label());
  }

  @ParameterizedTest
  @EnumSource
  void aListenersExceptionPropagates(Method method) {
    var failure = new ArithmeticException("the listener's own");
    Settings failing =
        settings
            .withMethod(method)
            .withListener(
                progress -> {
                  throw failure;
                });
    assertThatThrownBy(() -> Thincone.solve(Theta.of(TestGraphs.paley(13)).problem(), failing))
        .isSameAs(failure);
  }

  private void assertAsPlain(String stage, Problem plain, Problem rewritten) {
    Solution reference = solve(plain, settings);
    stages.clear();
    Solution solution = solve(rewritten, settings);
    assertThat(stages).filteredOn(name -> !name.equals("graph-reduction")).containsExactly(stage);
    assertThat(solution.stage()).isEqualTo(stage);
    assertThat((double) solution.passes()).isLessThan(MORE_WORK * (double) reference.passes());
    double value = reference.measures().dualObjective();
    assertThat(solution.measures().dualObjective()).isCloseTo(value, within(4e-5 * value));
    assertThat(Thincone.measure(rewritten, solution.point(), settings).within(1e-5)).isTrue();
  }

  private static Solution solve(Problem problem, Settings settings) {
    Solution solution = Thincone.solve(problem, settings);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    return solution;
  }

  private static Problem theta(Writing writing) {
    int n = GRAPH.vertexCount();
    ProblemBuilder builder = start(Sense.MAXIMIZE, n, writing, 1);
    if (writing != Writing.TRACE_BOUND_ALONE) {
      addTrace(builder, Relation.EQUAL, 1, n);
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        builder.addObjectiveEntry(
            0, i, j, i == 7 && j == 3 && writing == Writing.ROUNDED ? 1 + 1e-15 : 1);
      }
    }
    for (int e = 0; e < GRAPH.edgeCount(); e++) {
      builder.boundEntry(0, GRAPH.from(e), GRAPH.to(e), 0, 0);
    }
    return finish(builder, writing, 1);
  }

  private static Problem cut(Writing writing) {
    int n = GRAPH.vertexCount();
    ProblemBuilder builder = start(Sense.MAXIMIZE, n, writing, n);
    IntStream.range(0, n).forEach(i -> builder.boundEntry(0, i, i, 1, 1));
    for (int e = 0; e < GRAPH.edgeCount(); e++) {
      builder.addObjectiveEntry(0, GRAPH.from(e), GRAPH.to(e), -1);
    }
    return finish(builder, writing, n);
  }

  private static Problem completion(Writing writing) {
    int n = 200;
    Observations seen = PlantedMatrix.random(n, n, 2, 16_000, 0, 1).observations();
    ProblemBuilder builder = start(Sense.MINIMIZE, 2 * n, writing, 1e4);
    IntStream.range(0, 2 * n).forEach(i -> builder.addObjectiveEntry(0, i, i, 0.5));
    if (writing == Writing.ROUNDED) {
      builder.addObjectiveEntry(0, 3, 3, 1e-15).addObjectiveEntry(0, 3, 4, 1e-15);
    }
    boolean interleaved = writing == Writing.INTERLEAVED;
    for (int k = 0; k < seen.count(); k++) {
      int i = interleaved ? 2 * seen.row(k) + 1 : seen.row(k);
      int j = interleaved ? 2 * seen.column(k) : n + seen.column(k);
      builder.boundEntry(0, i, j, seen.value(k), seen.value(k));
    }
    return finish(builder, writing, 1e4);
  }

  private static ProblemBuilder start(Sense sense, int order, Writing writing, double trace) {
    ProblemBuilder builder = Problem.builder(sense);
    builder.addBlock(Cone.SEMIDEFINITE, order);
    switch (writing) {
      case TRACE_ROW_FIRST -> addTrace(builder, Relation.EQUAL, trace, order);
      case TRACE_INEQUALITY -> addTrace(builder, Relation.AT_MOST, 2 * trace, order);
      case EMPTY_ROW -> builder.addRow(Relation.EQUAL, 0);
      default -> {}
    }
    return builder;
  }

  private static Problem finish(ProblemBuilder builder, Writing writing, double trace) {
    boolean bounded = writing == Writing.TRACE_BOUND || writing == Writing.TRACE_BOUND_ALONE;
    return bounded ? builder.build().withTraceBound(trace) : builder.build();
  }

  private static void addTrace(ProblemBuilder builder, Relation relation, double trace, int order) {
    int row = builder.addRow(relation, trace);
    IntStream.range(0, order).forEach(i -> builder.addEntry(row, 0, i, i, 1));
  }
}
