package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cancellation;
import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Measures;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Limits, cancellation, warm starts and repeatability. */
class SolveControlTest {
  private static final Settings SETTINGS = Settings.defaults();
  private static final Problem PALEY = Theta.of(TestGraphs.paley(61)).problem();

  @ParameterizedTest
  @EnumSource(names = {"LOWRANK", "HALLAR", "SSN", "ADMM", "IPM", "DSABD"})
  void limitsReturnAPointWithItsTrueMeasures(Method method) {
    Settings settings = SETTINGS.withMethod(method).withTolerance(1e-15);
    assertUnfinished(
        Thincone.solve(PALEY, settings.withIterationLimit(1)), Status.ITERATION_LIMIT, 1e-15);
    assertUnfinished(
        Thincone.solve(PALEY, settings.withTimeLimit(Duration.ZERO)), Status.TIME_LIMIT, 1e-15);
  }

  @Test
  void listenerHearsEachIterationAndMayCancel() {
    var cancellation = new Cancellation();
    List<Integer> heard = new ArrayList<>();
    Solution solution =
        Thincone.solve(
            PALEY,
            SETTINGS
                .withCancellation(cancellation)
                .withListener(
                    progress -> {
                      heard.add(progress.iteration());
                      if (progress.iteration() == 2) {
                        cancellation.cancel();
                      }
                    }));
    assertThat(heard).containsExactly(1, 2);
    assertUnfinished(solution, Status.INTERRUPTED, SETTINGS.tolerance());
  }

  @Test
  void threadInterruptionStopsTheSolveAndStaysSet() {
    Thread.currentThread().interrupt();
    Solution solution = Thincone.solve(PALEY, SETTINGS);
    assertThat(Thread.interrupted()).isTrue();
    assertUnfinished(solution, Status.INTERRUPTED, SETTINGS.tolerance());
  }

  @ParameterizedTest
  @EnumSource(names = {"LOWRANK", "HALLAR"})
  void warmStartsSaveWork(Method method) {
    Settings settings = SETTINGS.withMethod(method);
    // On one graph, a change in the last bits can outweigh the saving.
    long saved = 0;
    for (int seed = 1; seed <= 4; seed++) {
      Problem problem = Theta.of(TestGraphs.random(40, 120, seed)).problem();
      Solution cold = Thincone.solve(problem, settings);
      Solution rough = Thincone.solve(problem, settings.withTolerance(1e-4));
      Solution refined = Thincone.solve(problem, settings, rough.point());

      assertThat(refined.status()).isEqualTo(Status.OPTIMAL);
      saved += cold.passes() - refined.passes();
      assertThat(Thincone.solve(problem, settings, cold.point()).iterations()).isZero();
    }
    assertThat(saved).isPositive();
  }

  @Test
  void uselessWarmStartsStillLeadToTheOptimum() {
    Problem triangle = MaxCut.of(TestGraphs.cycle(3)).problem();
    for (DenseMatrix u :
        List.of(
            DenseMatrix.of(3, 1, 1, -1, 1), DenseMatrix.of(3, 1, 1, 0, 0), DenseMatrix.of(3, 0))) {
      Solution solution =
          Thincone.solve(triangle, SETTINGS, Point.of(List.of(u), new double[] {0.5, 1, 0.5}));
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.measures().primalObjective()).isCloseTo(2.25, within(1e-4));
    }
    assertThatThrownBy(
            () ->
                Thincone.solve(
                    PALEY, SETTINGS, Point.of(List.of(DenseMatrix.of(3, 0)), new double[3])))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void sameSeedAndThreadsGiveTheSameBits() {
    Problem problem = Theta.of(TestGraphs.random(400, 2000, 2)).problem();
    Settings settings = SETTINGS.withThreads(3).withSeed(7).withTolerance(1e-4);
    Point first = Thincone.solve(problem, settings).point();
    Point second = Thincone.solve(problem, settings).point();
    assertThat(second.multipliers()).isEqualTo(first.multipliers());
    assertThat(second.blocks().get(0).toArray()).isEqualTo(first.blocks().get(0).toArray());
  }

  @Test
  void aLowRankEndsOnInfeasibleAndUnboundedProblems() {
    Settings lowRank = SETTINGS.withMethod(Method.LOWRANK);
    ProblemBuilder infeasible = Problem.builder(Sense.MINIMIZE);
    infeasible.addBlock(Cone.SEMIDEFINITE, 2);
    infeasible.addEntry(infeasible.addRow(Relation.EQUAL, -1), 0, 0, 0, 1);
    assertThat(Thincone.solve(infeasible.build(), lowRank).status())
        .isEqualTo(Status.PRIMAL_INFEASIBLE);

    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, 2);
    Problem unbounded = builder.addObjectiveEntry(0, 0, 1, 1).build();
    assertThat(Thincone.solve(unbounded, lowRank).status()).isEqualTo(Status.DUAL_INFEASIBLE);
    assertThatThrownBy(() -> Thincone.solve(unbounded, SETTINGS.withMethod(Method.HALLAR)))
        .hasMessageContaining("trace bound");

    Measures bounded = Thincone.solve(unbounded.withTraceBound(6), SETTINGS).measures();
    assertThat(bounded.primalObjective()).isCloseTo(6, within(1e-4));
    assertThat(bounded.traceBoundActive()).isTrue();
  }

  /** The example of the API's manual. */
  @Test
  void inequalityBoundsAnOffDiagonalEntry() {
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    int x = builder.addBlock(Cone.SEMIDEFINITE, 2);
    builder.addObjectiveEntry(x, 0, 1, 1);
    builder.addEntry(builder.addRow(Relation.EQUAL, 1), x, 0, 0, 1);
    builder.addEntry(builder.addRow(Relation.AT_MOST, 4), x, 1, 1, 1);
    Solution solution = Thincone.solve(builder.build(), SETTINGS.withTolerance(1e-7));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.measures().dualObjective()).isCloseTo(4, within(1e-5));
  }

  private static void assertUnfinished(Solution solution, Status status, double tolerance) {
    Measures again = Thincone.measure(PALEY, solution.point(), SETTINGS);
    assertThat(solution.status()).isEqualTo(status);
    assertThat(solution.measures().within(tolerance)).isFalse();
    assertThat(solution.measures().dualObjective()).isGreaterThan(Math.sqrt(61));
    assertThat(solution.measures().primalObjective()).isEqualTo(again.primalObjective());
    assertThat(solution.measures().primalResidual()).isEqualTo(again.primalResidual());
  }
}
