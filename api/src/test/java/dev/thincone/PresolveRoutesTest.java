package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.CutShape;
import dev.thincone.core.internal.structure.ProblemStructure;
import dev.thincone.core.internal.structure.ThetaShape;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.ProblemFiles;
import dev.thincone.internal.plan.Solvers;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a modelling tool writes takes the route of the direct form. Optima have closed forms. */
class PresolveRoutesTest {
  private static final int ORDER = 61;
  private static final Graph PALEY = TestGraphs.paley(ORDER);

  /** The graph is vertex-transitive, so the bound is n·λ_max(L) / 4. */
  private static final double CUT = ORDER * (ORDER + Math.sqrt(ORDER)) / 8;

  private static final Settings SETTINGS = Settings.defaults().withThreads(1);

  private static WrittenForms cut(WrittenForms.Disguise disguise) {
    return new WrittenForms(MaxCut.of(PALEY).problem(), disguise);
  }

  private static ProblemStructure structureOf(Problem problem) {
    try (var context = new SolveContext(SETTINGS)) {
      return new Solvers(ProblemData.of(problem), context).structure();
    }
  }

  private static Solution assertSolved(Problem problem, double optimum) {
    Solution solution = Thincone.solve(problem, SETTINGS);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.method()).isEqualTo(Method.LOWRANK);
    assertThat(solution.measures().primalObjective()).isCloseTo(optimum, within(5e-5 * optimum));
    return solution;
  }

  @ParameterizedTest
  @EnumSource
  void everyFormOfMaxCutIsMixed(WrittenForms.Disguise disguise) {
    WrittenForms forms = cut(disguise);
    for (Problem problem : List.of(forms.named(), forms.inequality(), forms.slackOfCut())) {
      assertThat(assertSolved(problem, CUT).stage()).isEqualTo("mixing");
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyFormOfThetaHasItsShape(WrittenForms.Disguise disguise) {
    var forms = new WrittenForms(Theta.of(TestGraphs.cycle(ORDER)).problem(), disguise);
    double cosine = Math.cos(Math.PI / ORDER);
    for (Problem problem : List.of(forms.named(), forms.inequality())) {
      assertThat(structureOf(problem).shape(ThetaShape.class)).isPresent();
      assertSolved(problem, ORDER * cosine / (1 + cosine));
    }
  }

  /** An SDPA file can only split a free variable. */
  @Test
  void aFileWithoutFreeVariablesTakesTheSameRoute(@TempDir Path folder) throws IOException {
    WrittenForms forms = cut(WrittenForms.Disguise.ROUNDED);
    for (Problem problem : List.of(forms.named(), forms.epigraph(Relation.AT_LEAST))) {
      Path file = folder.resolve("cut.dat-s");
      ProblemFiles.write(file, problem);
      assertThat(assertSolved(ProblemFiles.read(file), CUT).stage()).isEqualTo("mixing");
    }
  }

  /** Every edge of a tree is cut. */
  @Test
  void graphReductionsSeeThroughEveryForm() {
    int[] children = IntStream.range(1, ORDER).toArray();
    Graph tree = Graph.of(ORDER, children, Arrays.stream(children).map(v -> v / 3).toArray());
    var forms = new WrittenForms(MaxCut.of(tree).problem(), WrittenForms.Disguise.REORDERED);
    for (Problem problem : List.of(forms.named(), forms.inequality())) {
      assertThat(assertSolved(problem, ORDER - 1).stage())
          .isEqualTo(StageName.GRAPH_REDUCTION.label());
    }
  }

  @Test
  void anEpigraphOrAnUnrelatedScalarLeavesTheShape() {
    WrittenForms forms = cut(WrittenForms.Disguise.NONE);
    assertThat(assertSolved(forms.epigraph(Relation.AT_LEAST), CUT).stage()).isEqualTo("mixing");
    assertThat(assertSolved(forms.epigraph(Relation.EQUAL), CUT).stage()).isEqualTo("mixing");
    ProblemBuilder builder = forms.direct(null);
    int box = builder.addBlock(Cone.BOX, 2);
    builder.setBounds(box, 0, -1, 2).addObjectiveCoefficient(box, 0, 1);
    builder.addCoefficient(builder.addRange(-3, 5), box, 1, 1).addObjectiveCoefficient(box, 1, -1);
    assertThat(assertSolved(builder.build(), CUT + 2 + 3).stage()).isEqualTo("mixing");
  }

  /** The slacks are a nonnegative block, a matrix of order one, and one with a cost. */
  @Test
  void slacksBecomeInequalities() {
    ProblemBuilder builder = cut(WrittenForms.Disguise.NONE).direct(null);
    int vector = builder.addBlock(Cone.NONNEGATIVE, 2);
    int[][] slacks = {{vector, 0}, {builder.addBlock(Cone.SEMIDEFINITE, 1), 0}, {vector, 1}};
    for (int k = 0; k < slacks.length; k++) {
      int row = builder.addRow(Relation.EQUAL, 0.1);
      builder.addEntry(row, 0, k, k + 1, 0.5);
      builder.addEntry(row, slacks[k][0], slacks[k][1], slacks[k][1], k == 1 ? -3 : 2);
    }
    Problem problem = builder.addObjectiveCoefficient(vector, 1, -0.2).build();
    ProblemStructure structure = structureOf(problem);
    ProblemData restated = structure.restatement().problem();
    assertThat(restated.isOneRealBlock()).isTrue();
    assertThat(IntStream.range(ORDER, ORDER + 3).mapToObj(restated::relation))
        .containsExactly(Relation.AT_MOST, Relation.AT_LEAST, Relation.AT_MOST);
    assertThat(structure.boundsTrace()).isTrue();
    assertSolved(problem, byInteriorPoints(problem));
  }

  private static double byInteriorPoints(Problem problem) {
    return Thincone.solve(problem, SETTINGS.withMethod(Method.IPM).withTolerance(1e-7))
        .measures()
        .primalObjective();
  }

  /** The engine keeps tr X + s = τ exactly, unless a fixed diagonal makes it redundant. */
  @Test
  void theSlackOfATraceStaysOnlyWhereItHelps() {
    for (boolean fixesDiagonal : new boolean[] {false, true}) {
      ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
      builder.addBlock(Cone.SEMIDEFINITE, 3);
      builder.addObjectiveEntry(0, 0, 1, 1);
      int trace = builder.addRow(Relation.EQUAL, 5);
      builder.addCoefficient(trace, builder.addBlock(Cone.NONNEGATIVE, 1), 0, 1);
      for (int i = 0; i < 3; i++) {
        builder.addEntry(trace, 0, i, i, 1);
        if (fixesDiagonal) {
          builder.addEntry(builder.addRow(Relation.EQUAL, 1), 0, i, i, 1);
        }
      }
      ProblemStructure structure = structureOf(builder.build());
      assertThat(structure.presolve().isIdentity()).isEqualTo(!fixesDiagonal);
      assertThat(structure.shape(CutShape.class).isPresent()).isEqualTo(fixesDiagonal);
    }
  }

  @Test
  void aScalarAndANormBoundJoinTheRowSweeps() {
    int n = 120;
    var forms =
        new WrittenForms(
            MaxCut.of(TestGraphs.random(n, 4 * n, 1)).problem(), WrittenForms.Disguise.NONE);
    ProblemBuilder builder = forms.direct(null);
    int t = builder.addBlock(Cone.FREE, 1);
    int cone = builder.addBlock(Cone.SECOND_ORDER, 4);
    builder.addObjectiveCoefficient(t, 0, 1);
    builder.addCoefficient(builder.addRow(Relation.EQUAL, 0.1), cone, 0, 1);
    for (int k = 1; k < 4; k++) {
      int row = builder.addRow(Relation.AT_LEAST, 0);
      builder.addEntry(row, 0, 0, k, 0.5).addCoefficient(row, t, 0, -1);
      row = builder.addRow(Relation.EQUAL, 0);
      builder.addEntry(row, 0, 10, 10 + k, 0.5).addCoefficient(row, cone, k, -1);
    }
    Problem problem = builder.build();
    Solution solution = Thincone.solve(problem, SETTINGS.withMethod(Method.LOWRANK));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.stage()).isEqualTo(StageName.ROW_SWEEPS.label());
    assertThat(solution.measures().primalObjective())
        .isCloseTo(byInteriorPoints(problem), within(1e-2));
  }

  /** Each block has trace 1, and so contributes the smaller eigenvalue of its cost. */
  @ParameterizedTest
  @CsvSource({"AUTO, IPM", "LOWRANK, LOWRANK"})
  void manySmallBlocks(Method asked, Method expected) {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    var random = new SplittableRandom(1);
    double optimum = 0;
    for (int k = 0; k < 250; k++) {
      double[] c = random.doubles(3).toArray();
      int block = builder.addBlock(k % 5 == 0 ? Cone.HERMITIAN : Cone.SEMIDEFINITE, 2);
      int row = builder.addRow(Relation.EQUAL, 1);
      builder.addEntry(row, block, 0, 0, 1).addEntry(row, block, 1, 1, 1);
      builder.addObjectiveEntry(block, 0, 0, c[0]).addObjectiveEntry(block, 0, 1, c[1]);
      builder.addObjectiveRankOne(
          block, -c[2], k % 5 == 0 ? new double[] {0, 0, 0, 1} : new double[] {0, 1});
      optimum += (c[0] - c[2]) / 2 - Math.hypot((c[0] + c[2]) / 2, c[1]);
    }
    Problem problem = builder.build();
    assertThat(structureOf(problem).presolve().problem().blockCount()).isOne();
    Solution solution = Thincone.solve(problem, SETTINGS.withMethod(asked));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.method()).isEqualTo(expected);
    assertThat(solution.measures().primalObjective()).isCloseTo(optimum, within(-5e-5 * optimum));
  }

  @Test
  void everyFormResumesAndTakesAStart(@TempDir Path folder) throws IOException {
    var forms =
        new WrittenForms(
            MaxCut.of(TestGraphs.random(120, 600, 1)).problem(), WrittenForms.Disguise.NONE);
    for (Problem problem : List.of(forms.named(), forms.inequality())) {
      Checkpoint checkpoint = Checkpoint.at(folder.resolve(problem.sense() + ".npz"));
      Solution stopped = checkpoint.solve(problem, cancelledAt(4));
      assertThat(stopped.status()).isEqualTo(Status.INTERRUPTED);
      assertThat(stopped.measures().gap()).isLessThan(0.1);
      Solution resumed = checkpoint.solve(problem, SETTINGS);
      for (Solution later : List.of(resumed, Thincone.solve(problem, SETTINGS, stopped.point()))) {
        assertThat(later.status()).isEqualTo(Status.OPTIMAL);
        assertThat(later.stage()).isEqualTo("mixing");
      }
      assertThat(Thincone.solve(problem, SETTINGS, resumed.point()).iterations()).isZero();
    }
  }

  private static Settings cancelledAt(int pass) {
    var cancellation = new Cancellation();
    return SETTINGS
        .withCancellation(cancellation)
        .withListener(
            new ProgressListener() {
              @Override
              public void onProgress(Progress progress) {}

              @Override
              public void onPass(long passes) {
                if (passes >= pass) {
                  cancellation.cancel();
                }
              }
            });
  }

  @Test
  void aSolveThatIsStoppedAtOnceIsNotRefused() {
    Settings stopped = SETTINGS.withMethod(Method.LOWRANK).withTimeLimit(Duration.ofNanos(1));
    assertThat(Thincone.solve(cut(WrittenForms.Disguise.NONE).named(), stopped).status())
        .isEqualTo(Status.TIME_LIMIT);
  }
}
