package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The low-rank method proves problems infeasible or unbounded, well before it would stall. */
class LowRankRaysTest {
  private static final int N = 150;

  /** The stall rule waits for this many iterations. */
  private static final int STALL = 60;

  private static final Settings SETTINGS =
      Settings.defaults().withThreads(1).withMethod(Method.LOWRANK).withIterationLimit(STALL);

  private final ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
  private final int block = builder.addBlock(Cone.SEMIDEFINITE, N);

  /** The data once more, for a check that shares nothing with the solver. */
  private final List<Term> terms = new ArrayList<>();

  private final List<Double> limits = new ArrayList<>();

  /** The term value·Xᵢⱼ of a row, or of the objective if the row is −1. */
  private record Term(int row, int i, int j, double value) {}

  private int row(Relation relation, double limit) {
    limits.add(limit);
    return builder.addRow(relation, limit);
  }

  private void add(int row, int i, int j, double value) {
    terms.add(new Term(row, i, j, value));
    double entry = i == j ? value : value / 2;
    if (row < 0) {
      builder.addObjectiveEntry(block, i, j, entry);
    } else {
      builder.addEntry(row, block, i, j, entry);
    }
  }

  private void addSquaredDistance(int row, int i, int j, double weight) {
    add(row, i, i, weight);
    add(row, j, j, weight);
    add(row, i, j, -2 * weight);
  }

  /** Max-cut of the graph that joins i to i + 1 and i + 2, with Xᵢᵢ = 1 from this index on. */
  private void maxCut(int firstFixed) {
    for (int i = 0; i < N; i++) {
      addSquaredDistance(-1, i, (i + 1) % N, 0.25);
      addSquaredDistance(-1, i, (i + 2) % N, 0.25);
    }
    IntStream.range(firstFixed, N).forEach(i -> add(row(Relation.EQUAL, 1), i, i, 1));
  }

  private Solution solve(Status expected) {
    Solution solution = Thincone.solve(builder.build(), SETTINGS);
    assertThat(solution.status()).isEqualTo(expected);
    return solution;
  }

  private void assertProvedInfeasible() {
    double[] y = solve(Status.PRIMAL_INFEASIBLE).point().multipliers();
    RealMatrix slack = MatrixUtils.createRealMatrix(N, N);
    for (Term term : terms) {
      double half = term.row() < 0 ? 0 : y[term.row()] * term.value() / 2;
      slack.addToEntry(term.i(), term.j(), half);
      slack.addToEntry(term.j(), term.i(), half);
    }
    assertThat(IntStream.range(0, y.length).mapToDouble(row -> y[row] * limits.get(row)).sum())
        .isCloseTo(-1, within(1e-9));
    RealMatrix raised = slack.add(MatrixUtils.createRealIdentityMatrix(N).scalarMultiply(1e-8));
    assertThatCode(() -> new CholeskyDecomposition(raised, 1e-12, 0)).doesNotThrowAnyException();
  }

  @Test
  void anEntryBeyondTheDiagonal() {
    maxCut(0);
    add(row(Relation.EQUAL, 1.5), 3, 70, 1);
    assertProvedInfeasible();
  }

  /** Three unit vectors can have inner products of −½ at best. */
  @ParameterizedTest
  @CsvSource({"-0.9, true", "-0.51, true", "-0.49, false"})
  void threeVectorsThatMustRepel(double product, boolean infeasible) {
    maxCut(0);
    for (int k = 0; k < 3; k++) {
      add(row(Relation.AT_MOST, product), 20 * k, 20 * ((k + 1) % 3), 1);
    }
    if (infeasible) {
      assertProvedInfeasible();
    } else {
      solve(Status.OPTIMAL);
    }
  }

  /** The ϑ of an even cycle is half its order. No few constraints show that. */
  @Test
  void aValueAboveTheta() {
    int trace = row(Relation.EQUAL, 1);
    int value = row(Relation.AT_LEAST, 0.55 * N);
    for (int i = 0; i < N; i++) {
      add(trace, i, i, 1);
      add(row(Relation.EQUAL, 0), i, (i + 1) % N, 1);
      for (int j = i; j < N; j++) {
        add(value, i, j, i == j ? 1 : 2);
      }
    }
    assertProvedInfeasible();
  }

  /** Nothing bounds the diagonal, and every certificate's slack is singular. */
  @Test
  void distancesThatBreakTheTriangleInequality() {
    for (int i = 0; i < N; i++) {
      add(-1, i, i, -1);
      addSquaredDistance(row(Relation.EQUAL, 1), i, (i + 1) % N, 1);
    }
    addSquaredDistance(row(Relation.EQUAL, 9), 40, 42, 1);
    assertProvedInfeasible();
  }

  /** X can grow only with X₀₀ = 2X₁₁ and X₂₂ = −X₀₁, which a large U meets only roughly. */
  @Test
  void aRayThatConstraintsBend() {
    maxCut(3);
    add(row(Relation.EQUAL, 1), 0, 0, 1);
    add(limits.size() - 1, 1, 1, -2);
    add(row(Relation.EQUAL, 0), 2, 2, 1);
    add(limits.size() - 1, 0, 1, 1);
    DenseMatrix u = solve(Status.DUAL_INFEASIBLE).point().blocks().get(0);
    double[] values = new double[1 + limits.size()];
    for (Term term : terms) {
      for (int r = 0; r < u.columns(); r++) {
        values[1 + term.row()] += term.value() * u.get(term.i(), r) * u.get(term.j(), r);
      }
    }
    double[] expected = new double[values.length];
    expected[0] = 1;
    assertThat(values).containsExactly(expected, within(1e-7));
  }

  /** The imaginary part of X₀₁ lets X₂₂ grow, but cannot outweigh X₀₀ + X₁₁ too. */
  @ParameterizedTest
  @EnumSource(names = {"PRIMAL_INFEASIBLE", "DUAL_INFEASIBLE"})
  void complexEntries(Status expected) {
    ProblemBuilder complex = Problem.builder(Sense.MAXIMIZE);
    complex.addBlock(Cone.HERMITIAN, 30);
    for (int i = 3; i < 30; i++) {
      complex.addEntry(complex.addRow(Relation.EQUAL, 1), 0, i, i, 1);
      complex.addObjectiveEntry(0, i - 1, i, 0.5, 0.5);
    }
    int tie = complex.addRow(Relation.EQUAL, 1);
    complex.addEntry(tie, 0, 0, 0, 1).addEntry(tie, 0, 1, 1, -2);
    int row = complex.addRow(Relation.EQUAL, -1);
    complex.addEntry(row, 0, 0, 1, 0, -1).addEntry(row, 0, 2, 2, 1);
    if (expected == Status.PRIMAL_INFEASIBLE) {
      complex.addEntry(row, 0, 0, 0, 1).addEntry(row, 0, 1, 1, 1);
    } else {
      complex.addObjectiveEntry(0, 2, 2, 1);
    }
    assertThat(Thincone.solve(complex.build(), SETTINGS).status()).isEqualTo(expected);
  }

  @Test
  void anIndexWithoutAConstraint() {
    maxCut(1);
    DenseMatrix u = solve(Status.DUAL_INFEASIBLE).point().blocks().get(0);
    double[] values = u.toArray();
    assertThat(Arrays.stream(values, 0, u.columns()).map(entry -> entry * entry).sum())
        .isCloseTo(1, within(1e-9));
    assertThat(Arrays.copyOfRange(values, u.columns(), values.length)).containsOnly(0);
  }
}
