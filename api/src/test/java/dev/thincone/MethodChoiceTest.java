package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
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
import dev.thincone.datasets.PlantedSignal;
import dev.thincone.datasets.internal.generate.ConicGenerators;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What {@code auto} runs, and what a method refuses. */
class MethodChoiceTest {
  private final List<Method> chosen = new ArrayList<>();
  private final Settings settings =
      Settings.defaults()
          .withListener(
              new ProgressListener() {
                @Override
                public void onProgress(Progress progress) {}

                @Override
                public void onMethod(Method method, String reason) {
                  chosen.add(method);
                }
              });

  @Test
  void aFixedTraceGoesToTheLowRank() {
    Solution solution = Thincone.solve(Theta.of(TestGraphs.paley(61)).problem(), settings);
    assertThat(solution.measures().primalObjective()).isCloseTo(Math.sqrt(61), within(1e-3));
    assertThat(chosen).containsExactly(Method.LOWRANK);
  }

  /** No matrix with a unit diagonal has an entry 2. */
  @Test
  void aLowRankNeedsNoHandoverForTheProof() {
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    int block = builder.addBlock(Cone.SEMIDEFINITE, 2);
    builder.addEntry(builder.addRow(Relation.EQUAL, 1), block, 0, 0, 1);
    builder.addEntry(builder.addRow(Relation.EQUAL, 1), block, 1, 1, 1);
    builder.boundEntry(block, 0, 1, 2, 2);
    Solution solution = Thincone.solve(builder.build(), settings);
    assertThat(solution.status()).isEqualTo(Status.PRIMAL_INFEASIBLE);
    assertThat(chosen).containsExactly(Method.LOWRANK);
    double[] y = solution.point().multipliers();
    assertThat(y[0] + y[1] + 2 * y[2]).isCloseTo(-1, within(1e-12));
    assertThat(y[0] * y[1]).isGreaterThanOrEqualTo(y[2] * y[2] / 4);
  }

  /** Rounding keeps every method from this tolerance. */
  @Test
  void aStalledLowRankHandsOver() {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int block = builder.addBlock(Cone.SEMIDEFINITE, 6);
    for (int i = 0; i < 6; i++) {
      builder.boundEntry(block, i, (i + 1) % 6, Math.sqrt(2 + i), Math.sqrt(2 + i));
      builder.addObjectiveEntry(block, i, i, 1);
    }
    Thincone.solve(builder.build(), settings.withTolerance(1e-18));
    assertThat(chosen).startsWith(Method.LOWRANK, Method.IPM);
  }

  /** Schrijver's example: words of 6 bits, joined up to distance 3, have ϑ = 16/3 and ϑ⁺ = 4. */
  @ParameterizedTest
  @EnumSource(names = {"AUTO", "SSN", "ASNCG", "ADMM"})
  void entrywiseBoundsTightenTheta(Method method) {
    Graph graph = TestGraphs.words(6, 1, 2, 3);
    Solution plus = Theta.plus(graph).solve(settings.withMethod(method)).solution();
    assertThat(plus.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plus.measures().dualObjective()).isCloseTo(4, within(2e-4));
    assertThat(chosen).doesNotContain(Method.LOWRANK);
    assertThat(
            Theta.of(graph)
                .solve(settings.withMethod(method))
                .solution()
                .measures()
                .dualObjective())
        .isCloseTo(16.0 / 3, within(2e-4));
  }

  /** A diagonal tensor's spectral norm is its largest entry. */
  @ParameterizedTest
  @EnumSource(names = {"SSN", "ASNCG"})
  void rankOneApproximationOfADiagonalTensor(Method method) {
    double[] tensor = new double[256];
    IntStream.range(0, 4).forEach(i -> tensor[85 * i] = 1 - 1.5 * i);
    Solution solution =
        Thincone.solve(
            ConicGenerators.rankOneApproximation(tensor, 4), settings.withMethod(method));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.measures().primalObjective()).isCloseTo(3.5 * 3.5, within(1e-3));
  }

  /** X₀₀ = 0 forbids X₀₁ = 1, but points come arbitrarily near, so no ray proves it exactly. */
  @ParameterizedTest
  @EnumSource(names = {"SSN", "ADMM", "IPM"})
  void aWeaklyInfeasibleProblemEnds(Method method) {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int block = builder.addBlock(Cone.SEMIDEFINITE, 2);
    builder.boundEntry(block, 0, 0, 0, 0);
    builder.boundEntry(block, 0, 1, 1, 1);
    builder.addObjectiveEntry(block, 1, 1, 1);
    assertThat(Thincone.solve(builder.build(), settings.withMethod(method)).status())
        .isIn(Status.STALLED, Status.PRIMAL_INFEASIBLE);
  }

  @ParameterizedTest
  @EnumSource(names = {"SSN", "ASNCG", "ADMM", "IPM"})
  void aMethodThatCannotFitIsRefusedWithAnEstimate(Method method) {
    Problem large = Theta.of(TestGraphs.cycle(70_000)).problem();
    assertThatThrownBy(() -> Thincone.solve(large, settings.withMethod(method)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageMatching("the method " + method.label() + " would need about \\d+\\.\\d GB .*");
  }

  @Test
  void whatAMethodCannotTakeIsRefusedByName() {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int x = builder.addBlock(Cone.FREE, 2);
    Problem saddle =
        builder
            .addQuadraticEntry(x, 0, x, 0, 1)
            .addQuadraticEntry(x, 1, x, 1, 1)
            .addQuadraticEntry(x, 0, x, 1, 1.001)
            .build();
    assertThatThrownBy(() -> Thincone.solve(saddle, settings)).hasMessageContaining("not convex");
    Point origin = Point.of(List.of(DenseMatrix.of(2, 1, 0, 0)), new double[0]);
    assertThatThrownBy(() -> Thincone.measure(saddle, origin, settings))
        .hasMessageContaining("not convex");
    assertThatThrownBy(() -> Thincone.solve(saddle, settings.withMethod(Method.LOWRANK)))
        .hasMessageContaining("takes no quadratic");
    assertThatThrownBy(() -> saddle.withTraceBound(1)).hasMessageContaining("semidefinite program");
    Problem phase = PhaseRetrieval.of(PlantedSignal.random(8, 4, 0, 1).data()).problem();
    assertThatThrownBy(() -> Thincone.solve(phase, settings.withMethod(Method.IPM)))
        .hasMessageContaining("no operator");
  }
}
