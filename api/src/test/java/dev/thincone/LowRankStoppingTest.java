package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.Cancellation;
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
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The low-rank methods and their applications stop promptly, and leave a usable result. */
class LowRankStoppingTest {
  private static final Settings SETTINGS = Settings.defaults();
  private static final int BLOCKS = 12;

  @TempDir Path folder;

  /**
   * An outer iteration ends with a search for eigenvalues, of two passes or more for each block.
   */
  @ParameterizedTest
  @EnumSource(names = {"LOWRANK", "HALLAR"})
  void theSearchForEigenvaluesSkipsTheRemainingBlocks(Method method) {
    Problem problem = independentBlocks();
    Settings settings = SETTINGS.withMethod(method).withIterationLimit(1);
    List<Progress> heard = new ArrayList<>();
    Thincone.solve(problem, settings.withListener(heard::add));
    long pass = heard.remove(0).passes() - BLOCKS;

    Solution solution = Thincone.solve(problem, cancelledAt(pass, heard::add).withMethod(method));

    assertThat(solution.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(heard).hasSize(1);
    assertThat(heard.get(0).passes()).isBetween(pass, pass + 5);
  }

  @ParameterizedTest
  @EnumSource(names = {"LOWRANK", "HALLAR"})
  void noStepBeginsOnceTimeIsUp(Method method) {
    Solution solution =
        Thincone.solve(
            independentBlocks(), SETTINGS.withMethod(method).withTimeLimit(Duration.ZERO));
    assertThat(solution.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(solution.iterations()).isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "LOWRANK", "HALLAR"})
  void graphsAreRoundedWhereverTheSolveStops(Method method) throws IOException {
    Graph graph = TestGraphs.random(120, 170, 1);
    Theta theta = Theta.of(graph);
    MaxCut maxCut = MaxCut.of(graph);
    for (Settings stopping : stops()) {
      Theta.Answer answer = theta.solve(stopping.withMethod(method));
      List<Integer> set = Arrays.stream(answer.stableSet()).boxed().toList();
      assertThat(IntStream.range(0, graph.edgeCount()))
          .noneMatch(e -> set.contains(graph.from(e)) && set.contains(graph.to(e)));
      assertThat(answer.stableSetWeight()).isBetween(40.0, answer.stableSetBound());
      assertUsable(theta, answer);
    }
    for (Settings stopping : stops()) {
      MaxCut.Answer answer = maxCut.solve(stopping.withMethod(method));
      assertThat(answer.cutWeight()).isBetween(graph.edgeCount() / 2.0, answer.cutBound());
      assertUsable(maxCut, answer);
    }
  }

  @Test
  void aPartThatIsStoppedInItsSetUpIsLeftOut() throws IOException {
    int[] from = IntStream.range(0, 14).toArray();
    int[] to = IntStream.range(0, 14).map(v -> v / 7 * 7 + (v + 1) % 7).toArray();
    Graph cycles = Graph.of(14, from, to);
    for (Application<?> application : List.of(Theta.of(cycles), MaxCut.of(cycles))) {
      var cancellation = new Cancellation();
      ProgressListener listener =
          new ProgressListener() {
            @Override
            public void onProgress(Progress progress) {}

            @Override
            public void onStage(String stage) {
              cancellation.cancel();
            }
          };
      Result result =
          application.solve(SETTINGS.withCancellation(cancellation).withListener(listener));
      assertThat(result.solution().status()).isEqualTo(Status.INTERRUPTED);
      assertThat(result.solution().stage()).isEqualTo("graph-reduction");
      assertUsable(application, result);
    }
  }

  @Test
  void completionsPredictWhereverTheSolveStops() throws IOException {
    Observations entries = PlantedMatrix.random(30, 40, 2, 900, 0, 1).observations();
    Completion exact = Completion.of(entries);
    for (Completion completion : List.of(exact, exact.regularized(1))) {
      for (Settings stopping : stops()) {
        assertUsable(completion, completion.solve(stopping));
      }
    }
    var path = RegularizationPath.automatic(entries, CompletionOptions.defaults());
    for (Settings stopping : stops()) {
      assertUsable(path.completion(), path.solve(stopping));
    }
  }

  @Test
  void aDescriptionIgnoresAnInterruptAndLeavesItSet() {
    Problem problem = Theta.plus(TestGraphs.cycle(7)).problem();
    Method expected = Description.of(problem, SETTINGS).method();
    Thread.currentThread().interrupt();
    try {
      assertThat(Description.of(problem, SETTINGS).method()).isEqualTo(expected);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  /** The measures and the point are finite, and the file can be read back. */
  private void assertUsable(Application<?> application, Result result) throws IOException {
    Solution solution = result.solution();
    assertThat(solution.measures().primalObjective()).isFinite();
    assertThat(solution.measures().dualObjective()).isFinite();
    Path file = folder.resolve("solution.npz");
    result.write(file);
    double[] factor = application.read(file).blocks().get(0).toArray();
    assertThat(Arrays.stream(factor).allMatch(Double::isFinite)).isTrue();
  }

  /** Before the set-up, within it or the first step, and later. */
  private static List<Settings> stops() {
    return List.of(
        SETTINGS.withTimeLimit(Duration.ZERO),
        cancelledAt(1, unused -> {}),
        cancelledAt(15, unused -> {}));
  }

  private static Settings cancelledAt(long pass, Consumer<Progress> heard) {
    var cancellation = new Cancellation();
    return SETTINGS
        .withCancellation(cancellation)
        .withListener(
            new ProgressListener() {
              @Override
              public void onProgress(Progress progress) {
                heard.accept(progress);
              }

              @Override
              public void onPass(long passes) {
                if (passes >= pass) {
                  cancellation.cancel();
                }
              }
            });
  }

  private static Problem independentBlocks() {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    for (int k = 0; k < BLOCKS; k++) {
      int block = builder.addBlock(Cone.SEMIDEFINITE, 2);
      builder.addObjectiveEntry(block, 0, 0, Math.sin(k)).addObjectiveEntry(block, 0, 1, 1);
      int trace = builder.addRow(Relation.EQUAL, 1);
      builder.addEntry(trace, block, 0, 0, 1).addEntry(trace, block, 1, 1, 1);
      builder.addEntry(builder.addRow(Relation.EQUAL, 0.1), block, 0, 1, 1);
    }
    return builder.build();
  }
}
