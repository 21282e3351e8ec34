package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Measures;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Progress;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.datasets.Graph;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Verdicts on problems whose published measures mislead. */
class UnitsTest {
  private static final Settings SETTINGS = Settings.defaults();

  /** min x + w with x ≥ 2·unit and w ≥ 1e9, at a point that misses the first by half. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1, 100})
  void aViolationThatTheNormsHideIsNamed(double unit) {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int x = builder.addBlock(Cone.NONNEGATIVE, 2);
    builder.addCoefficient(builder.addRow(Relation.AT_LEAST, 1e9), x, 1, 1);
    builder.addCoefficient(builder.addRow(Relation.AT_LEAST, 2 * unit), x, 0, 1);
    builder.addObjectiveCoefficient(x, 0, 1).addObjectiveCoefficient(x, 1, 1);
    Point point = Point.of(List.of(DenseMatrix.of(2, 1, unit, 1e9)), new double[] {1, 1});

    Measures measures = Thincone.measure(builder.build(), point, SETTINGS);
    assertThat(measures.within(1e-5)).isTrue();
    assertThat(measures.objection().orElseThrow()).startsWith("constraint 2 is violated");
  }

  @Test
  void aRayThatALargeCostHidesIsNamed() {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int x = builder.addBlock(Cone.NONNEGATIVE, 2);
    builder.addCoefficient(builder.addRow(Relation.AT_LEAST, 1), x, 0, 1);
    builder.addObjectiveCoefficient(x, 0, 1e7).addObjectiveCoefficient(x, 1, -1);
    Point point = Point.of(List.of(DenseMatrix.of(2, 1, 1, 1)), new double[] {1e7});

    Measures measures = Thincone.measure(builder.build(), point, SETTINGS);
    assertThat(measures.within(1e-5)).isTrue();
    assertThat(measures.objection().orElseThrow()).contains("variable 2 of block 1");
  }

  /** x₀ ≥ 1 and each later one at least this many times the one before. */
  @ParameterizedTest
  @CsvSource({"30, 2", "100, 2", "12, 10", "400, 1.1"})
  void aLargeSolutionIsFound(int links, double growth) {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int x = builder.addBlock(Cone.NONNEGATIVE, links + 1);
    builder.addCoefficient(builder.addRow(Relation.AT_LEAST, 1), x, 0, 1);
    for (int i = 1; i <= links; i++) {
      int row = builder.addRow(Relation.AT_LEAST, 0);
      builder.addCoefficient(row, x, i, 1).addCoefficient(row, x, i - 1, -growth);
    }
    assertOptimal(
        builder.addObjectiveCoefficient(x, links, 1).build(), SETTINGS, Math.pow(growth, links));
  }

  /** The largest eigenvalue of [2 1; 1 2] is 3. */
  @ParameterizedTest
  @CsvSource({
    "AUTO, 1e200, 1", "AUTO, 1e-200, 1", "AUTO, 1, 1e200", "AUTO, 1, 1e-200", "IPM, 1e200, 1e-100",
    "LOWRANK, 1e200, 1", "LOWRANK, 1e-200, 1", "LOWRANK, 1e-9, 1", "SSN, 1e200, 1",
        "ADMM, 1e-9, 1e-3"
  })
  void extremeScalesAreSolved(Method method, double cost, double trace) {
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    int x = builder.addBlock(Cone.SEMIDEFINITE, 2);
    int row = builder.addRow(Relation.EQUAL, trace);
    builder.addEntry(row, x, 0, 0, 1).addEntry(row, x, 1, 1, 1).addObjectiveEntry(x, 0, 1, cost);
    builder.addObjectiveEntry(x, 0, 0, 2 * cost).addObjectiveEntry(x, 1, 1, 2 * cost);
    assertOptimal(builder.build(), SETTINGS.withMethod(method), 3 * cost * trace);
  }

  /** The 5-cycle's max-cut bound is (25 + 5√5)/8. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-165, 1e200})
  void aCertifiedBoundHoldsAtAnyScale(double weight) {
    double[] weights = {weight, weight, weight, weight, weight};
    Problem problem =
        MaxCut.of(Graph.of(5, new int[] {0, 1, 2, 3, 0}, new int[] {1, 2, 3, 4, 4}, weights))
            .problem();
    double optimum = weight * (25 + 5 * Math.sqrt(5)) / 8;
    Solution solution = assertOptimal(problem, SETTINGS, optimum);
    assertThat(Thincone.certify(problem, solution.point(), SETTINGS).value())
        .isBetween(optimum, 1.001 * optimum);
  }

  /** A ring's Laplacian has the null vector e. */
  @ParameterizedTest
  @EnumSource(names = {"AUTO", "IPM", "SSN", "ADMM", "LOWRANK"})
  void anOptimumOfZeroEnds(Method method) {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int x = builder.addBlock(Cone.SEMIDEFINITE, 6);
    for (int i = 0; i < 6; i++) {
      builder.boundEntry(x, i, i, 1, 1);
      builder.addObjectiveEntry(x, i, i, 2).addObjectiveEntry(x, i, (i + 1) % 6, -1);
    }
    Solution solution = Thincone.solve(builder.build(), SETTINGS.withMethod(method));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.measures().primalObjective()).isCloseTo(0, within(1e-6));
  }

  @Test
  void aSmallInteriorPointSolveGoesOnToEightDigits() {
    Solution solution =
        Thincone.solve(Theta.of(TestGraphs.paley(13)).problem(), SETTINGS.withMethod(Method.IPM));
    assertThat(solution.measures().primalObjective()).isCloseTo(Math.sqrt(13), within(2e-7));
  }

  /** Q = vvᵀ with v = (1, π, e), whose minimum on vᵀx = 1 is ½. */
  @Test
  void aRoundedQIsAcceptedAndAWrongOneRefusedWithItsEigenvalue() {
    double[] v = {1, Math.PI, Math.E};
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int x = builder.addBlock(Cone.NONNEGATIVE, 3);
    int row = builder.addRow(Relation.EQUAL, 1);
    for (int i = 0; i < 3; i++) {
      builder.addCoefficient(row, x, i, v[i]);
      for (int j = 0; j <= i; j++) {
        builder.addQuadraticEntry(
            x, i, x, j, new BigDecimal(v[i] * v[j]).round(new MathContext(7)).doubleValue());
      }
    }
    assertOptimal(builder.build(), SETTINGS, 0.5);

    ProblemBuilder wrong = Problem.builder(Sense.MINIMIZE);
    int w = wrong.addBlock(Cone.FREE, 2);
    wrong
        .addQuadraticEntry(w, 0, w, 0, 1)
        .addQuadraticEntry(w, 1, w, 1, 1)
        .addQuadraticEntry(w, 0, w, 1, 1.25);
    Problem saddle = wrong.build();
    assertThatThrownBy(() -> Thincone.solve(saddle, SETTINGS))
        .hasMessageContainingAll("not convex", "-2.50e-01", "its diagonal");
  }

  @Test
  void quadraticObjectivesReportProgress() {
    List<Progress> seen = new ArrayList<>();
    double[][] target = {{1, 1, 0}, {1, 1, 1}, {0, 1, 1}};
    NearestCorrelation.Answer answer =
        NearestCorrelation.of(target).solve(SETTINGS.withListener(seen::add));
    assertThat(seen).hasSize(answer.iterations());
    assertThat(seen.get(seen.size() - 1).primalObjective()).isEqualTo(answer.objective());

    seen.clear();
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    builder.boundEntry(builder.addBlock(Cone.SEMIDEFINITE, 2), 0, 1, 1, 1);
    QuadraticSdp.of(builder.build())
        .withObjective(double[]::clone)
        .solve(SETTINGS.withListener(seen::add));
    assertThat(seen.get(seen.size() - 1).primalObjective()).isCloseTo(2, within(1e-3));
  }

  private static Solution assertOptimal(Problem problem, Settings settings, double optimum) {
    Solution solution = Thincone.solve(problem, settings);
    assertThat(solution.status()).as(solution.measures().toString()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.measures().primalObjective()).isCloseTo(optimum, within(1e-4 * optimum));
    return solution;
  }
}
