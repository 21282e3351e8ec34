package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the judge takes for a proof of infeasibility, and what it does not. */
class CertificateTest {
  private final ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);

  /** The rows x = 1 and x = b contradict each other only by more than rounding. */
  @ParameterizedTest
  @CsvSource({"2, true", "1.001, true", "1.0000000000000002, false", "1, false"})
  void twoEqualRows(double b, boolean proved) {
    int x = builder.addBlock(Cone.FREE, 1);
    builder.addCoefficient(builder.addRow(Relation.EQUAL, 1), x, 0, 1);
    builder.addCoefficient(builder.addRow(Relation.EQUAL, b), x, 0, 1);
    assertThat(status(builder.build(), new double[1], -1, 1).isPresent()).isEqualTo(proved);
  }

  /** With y = 1 the violation is tiny, but only because the row is: x = 10¹² is feasible. */
  @Test
  void aTinyRowProvesNothing() {
    int x = builder.addBlock(Cone.NONNEGATIVE, 1);
    builder.addCoefficient(builder.addRow(Relation.EQUAL, 1), x, 0, 1e-12);
    assertThat(status(builder.build(), new double[1], 1)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2.5, true", "3, false"})
  void boundsTakePartInTheProof(double upper, boolean proved) {
    int x = builder.addBlock(Cone.BOX, 1);
    builder.setBounds(x, 0, -1, upper).addCoefficient(builder.addRange(3, 4), x, 0, 1);
    assertThat(status(builder.build(), new double[1], 1).isPresent()).isEqualTo(proved);
  }

  @ParameterizedTest
  @CsvSource({"2.5, true", "3, false"})
  void soDoesATraceBound(double bound, boolean proved) {
    int x = builder.addBlock(Cone.NONNEGATIVE, 1);
    builder.addCoefficient(builder.addRow(Relation.AT_LEAST, 3), x, 0, 1);
    assertThat(status(builder.build().withTraceBound(bound), new double[1], 1).isPresent())
        .isEqualTo(proved);
  }

  /** The objective −x₀ falls along (1, 1), unless a bound, a row or curvature is in the way. */
  @ParameterizedTest
  @CsvSource({"nothing, true", "bound, false", "row, false", "curvature, false"})
  void aDirectionMustBeUnblocked(String obstacle, boolean proved) {
    int x = builder.addBlock(Cone.BOX, 2);
    builder.addObjectiveCoefficient(x, 0, -1);
    builder.addCoefficient(builder.addRow(Relation.EQUAL, 5), x, 0, 1).addCoefficient(0, x, 1, -1);
    builder.addCoefficient(
        builder.addRow(obstacle.equals("row") ? Relation.AT_MOST : Relation.AT_LEAST, 1),
        x,
        1,
        1e-12);
    builder.setBounds(x, 1, 0, obstacle.equals("bound") ? 1e15 : Double.POSITIVE_INFINITY);
    builder.addQuadraticEntry(x, 1, x, 1, obstacle.equals("curvature") ? 1e-12 : 0);
    assertThat(status(builder.build(), new double[] {1, 1}, 0, 0))
        .isEqualTo(proved ? Optional.of(Status.DUAL_INFEASIBLE) : Optional.empty());
  }

  private static Optional<Status> status(Problem problem, double[] x, double... y) {
    Point point = Point.of(List.of(DenseMatrix.of(x.length, 1, x)), y);
    return Thincone.checkCertificate(problem, point, Settings.defaults()).map(Solution::status);
  }
}
