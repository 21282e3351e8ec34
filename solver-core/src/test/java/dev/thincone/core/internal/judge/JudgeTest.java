package dev.thincone.core.internal.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Measures;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.Interval;
import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The measures against values worked out by hand, with eigenvalues from Commons Math. */
class JudgeTest {
  private static final double ROUNDING = 1e-12;

  private final SolveContext context = new SolveContext(Settings.defaults());

  /** How far below the true eigenvalue the enclosures reach. */
  private double doubt;

  @AfterEach
  void close() {
    context.close();
  }

  @Test
  void measuresFollowTheirDefinitions() {
    ProblemBuilder builder =
        block(Sense.MINIMIZE, 2).addObjectiveEntry(0, 0, 0, 1).addObjectiveEntry(0, 1, 1, 3);
    builder.addEntry(builder.addRow(Relation.EQUAL, 3), 0, 0, 1, 0.5);
    // X = [1 2; 2 4], and Z = [1 −2; −2 3] has the eigenvalue 2 − √5.
    Measures measures = measure(builder.build(), point(DenseMatrix.of(2, 1, 1, 2), 4));

    double v = Math.sqrt(5) - 2;
    assertThat(measures.primalObjective()).isEqualTo(13);
    assertThat(measures.dualObjective()).isEqualTo(12);
    assertThat(measures.gap()).isCloseTo(1.0 / 26, within(ROUNDING));
    assertThat(measures.primalResidual())
        .isCloseTo(Math.sqrt(2) / (1 + 3 * Math.sqrt(2)), within(ROUNDING));
    assertThat(measures.dualResidual()).isCloseTo(Math.max(v / 4, 5 * v / 26), within(ROUNDING));
  }

  @Test
  void tinyRowCannotHideItsViolation() {
    ProblemBuilder builder = block(Sense.MINIMIZE, 1);
    builder.addEntry(builder.addRow(Relation.EQUAL, 1e-9), 0, 0, 0, 1e-9);
    assertThat(measure(builder.build(), point(DenseMatrix.of(1, 1, 2), 0)).primalResidual())
        .isCloseTo(1.5, within(ROUNDING));
  }

  @Test
  void tinyEigenvalueCountsByTheTrace() {
    ProblemBuilder builder = block(Sense.MINIMIZE, 2).addObjectiveEntry(0, 1, 1, -1e-7);
    Measures measures = measure(builder.build(), point(DenseMatrix.of(2, 1, 1000, 0)));
    assertThat(measures.dualResidual()).isCloseTo(0.1, within(ROUNDING));
  }

  @Test
  void stationaryPointOfTooLowRankIsNotOptimal() {
    // The cut (+, −, +) of a triangle is stationary with y = (½, 1, ½); the bound is 9/4.
    Judge judge = judge(triangle());
    Evaluation evaluation = judge.evaluate(point(DenseMatrix.of(3, 1, 1, -1, 1), 0.5, 1, 0.5));

    assertThat(judge.hopedGap(evaluation)).isCloseTo(0, within(ROUNDING));
    assertThat(judge.accept(evaluation, StageName.BURER_MONTEIRO)).isEmpty();
    Solution solution = judge.conclude(evaluation, Status.STALLED, StageName.BURER_MONTEIRO);
    assertThat(solution.status()).isEqualTo(Status.STALLED);
    assertThat(solution.measures().dualObjective()).isCloseTo(2.75, within(ROUNDING));
    assertThat(solution.point().multipliers())
        .containsExactly(new double[] {0.75, 1.25, 0.75}, within(ROUNDING));
  }

  @Test
  void doubtAboutAnEigenvalueIsChargedToTheBound() {
    double s = Math.sqrt(0.75);
    PointData optimal = point(DenseMatrix.of(3, 2, 1, 0, -0.5, s, -0.5, -s), 0.75, 0.75, 0.75);
    Judge judge = judge(triangle());
    assertThat(
            judge.accept(judge.evaluate(optimal), StageName.BURER_MONTEIRO).orElseThrow().status())
        .isEqualTo(Status.OPTIMAL);

    doubt = 1e-3;
    assertThat(judge.accept(judge.evaluate(optimal), StageName.BURER_MONTEIRO)).isEmpty();
    assertThat(judge.measure(judge.evaluate(optimal)).dualObjective())
        .isCloseTo(2.253, within(ROUNDING));
    doubt = Double.NaN;
    assertThat(judge.accept(judge.evaluate(optimal), StageName.BURER_MONTEIRO)).isEmpty();
  }

  @Test
  void identityObjectiveShrinksTheMultipliers() {
    ProblemBuilder builder =
        block(Sense.MINIMIZE, 2).addObjectiveEntry(0, 0, 0, 1).addObjectiveEntry(0, 1, 1, 1);
    builder.addEntry(builder.addRow(Relation.EQUAL, 2), 0, 0, 1, 1);
    Measures measures =
        measure(builder.build().withTraceBound(1e9), point(DenseMatrix.of(2, 1, 1, 1), 5));
    assertThat(measures.dualObjective()).isCloseTo(2, within(ROUNDING));
    assertThat(measures.within(1e-9)).isTrue();
  }

  @Test
  void traceBoundIsChargedReportedAndEnforced() {
    Problem problem =
        block(Sense.MAXIMIZE, 2).addObjectiveEntry(0, 0, 0, 3).build().withTraceBound(4);
    Measures tight = measure(problem, point(DenseMatrix.of(2, 1, 2, 0)));
    assertThat(tight.dualObjective()).isCloseTo(12, within(ROUNDING));
    assertThat(tight.traceBoundActive()).isTrue();
    assertThat(tight.within(1e-9)).isTrue();
    assertThat(measure(problem, point(DenseMatrix.of(2, 1, 1, 0))).traceBoundActive()).isFalse();
    assertThat(measure(problem, point(DenseMatrix.of(2, 1, 2, 1))).primalResidual())
        .isCloseTo(0.2, within(ROUNDING));
  }

  @Test
  void illegalSignsCannotForgeACertificate() {
    // min x subject to x ≤ 1 has the optimum 0; y = 1 would "prove" 1, and x = −1 would beat it.
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    builder.addBlock(Cone.NONNEGATIVE, 1);
    builder.addObjectiveEntry(0, 0, 0, 1).addEntry(builder.addRow(Relation.AT_MOST, 1), 0, 0, 0, 1);
    Problem problem = builder.build();
    assertThat(measure(problem, point(DenseMatrix.of(1, 1, 1), 1)).gap()).isEqualTo(0.5);
    assertThat(measure(problem, point(DenseMatrix.of(1, 1, -1), 0)).primalObjective()).isZero();
  }

  private static ProblemBuilder block(Sense sense, int order) {
    ProblemBuilder builder = Problem.builder(sense);
    builder.addBlock(Cone.SEMIDEFINITE, order);
    return builder;
  }

  private static Problem triangle() {
    ProblemBuilder builder = block(Sense.MAXIMIZE, 3);
    for (int i = 0; i < 3; i++) {
      builder.addObjectiveEntry(0, i, i, 0.5).addObjectiveEntry(0, i, (i + 1) % 3, -0.25);
      builder.addEntry(builder.addRow(Relation.EQUAL, 1), 0, i, i, 1);
    }
    return builder.build();
  }

  private static PointData point(DenseMatrix block, double... y) {
    return new PointData(List.of(block), y);
  }

  private Measures measure(Problem problem, PointData point) {
    Judge judge = judge(problem);
    return judge.measure(judge.evaluate(point));
  }

  private Judge judge(Problem problem) {
    return new Judge(
        ProblemData.of(problem),
        (operator, goal) -> {
          int n = operator.order();
          double[][] dense = new double[n][n];
          for (int i = 0; i < n; i++) {
            operator.apply(MatrixUtils.createRealIdentityMatrix(n).getRow(i), dense[i]);
          }
          double smallest =
              new EigenDecomposition(MatrixUtils.createRealMatrix(dense)).getRealEigenvalue(n - 1);
          return new Interval(smallest - doubt, smallest);
        },
        context);
  }

  @Test
  void tinyDataIsJudgedAgainstItsOwnSize() {
    ProblemBuilder builder =
        block(Sense.MINIMIZE, 2).addObjectiveEntry(0, 0, 0, 1).addObjectiveEntry(0, 1, 1, 1);
    builder.addEntry(builder.addRow(Relation.EQUAL, 1e-9), 0, 0, 1, 1);
    Judge judge = judge(builder.build());
    Evaluation nothing = judge.evaluate(point(DenseMatrix.of(2, 0), 0));

    assertThat(judge.measure(nothing).within(1e-5)).isTrue();
    assertThat(judge.accept(nothing, StageName.BURER_MONTEIRO)).isEmpty();
  }
}
