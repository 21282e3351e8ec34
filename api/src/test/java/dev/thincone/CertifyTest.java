package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.CertifiedBound;
import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.PlantedSignal;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A certified bound must be on the right side of a closed form, with no allowance at all. */
class CertifyTest {
  private static final Settings SETTINGS = Settings.defaults();

  /** The larger cycle takes the sparse factorisation, with a border for theta's objective. */
  @ParameterizedTest
  @ValueSource(ints = {6, 4002})
  void evenCycles(int n) {
    assertTight(
        Theta.of(TestGraphs.cycle(n)).problem(),
        SETTINGS.withTolerance(1e-4),
        n / 2.0,
        CertifiedBound.Proof.CHOLESKY);
    assertTight(
        MaxCut.of(TestGraphs.cycle(n)).problem(),
        SETTINGS.withTolerance(1e-4),
        n,
        CertifiedBound.Proof.CHOLESKY);
  }

  /** Here the multipliers are exact, the slack is singular, and only rounding is left. */
  @Test
  void roundingIsChargedToTheBound() {
    Problem edge = MaxCut.of(Graph.of(2, new int[] {0}, new int[] {1})).problem();
    Point exact = Point.of(List.of(DenseMatrix.of(2, 1, 1, -1)), new double[] {0.5, 0.5});
    assertThat(Thincone.certify(edge, exact, SETTINGS).value()).isStrictlyBetween(1.0, 1 + 1e-10);
  }

  @Property(tries = 30, seed = "8")
  void anyMultipliersGiveABound(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    Problem cube = Theta.of(Graph.hamming(4)).problem();
    Point guess =
        Point.of(
            List.of(DenseMatrix.of(16, 1, random.doubles(16).toArray())),
            random.doubles(cube.rowCount(), 3.9, 4.1).toArray());
    assertThat(Thincone.certify(cube, guess, SETTINGS).value()).isBetween(8.0, 9.0);
  }

  @Test
  void anOperatorGetsAProbabilisticBound() {
    PlantedSignal planted = PlantedSignal.random(32, 8, 0, 1);
    CertifiedBound bound =
        assertTight(
            PhaseRetrieval.of(planted.data()).problem(),
            SETTINGS,
            Norms.squared(planted.signal()),
            CertifiedBound.Proof.PROBABILISTIC);
    assertThat(bound.failureProbability()).isEqualTo(1e-6);
  }

  /** Minimise x₀ with x₁ = 1 in a second-order cone, or X₀₀ + 2X₁₁ with X₀₁ = ½. */
  @ParameterizedTest
  @CsvSource({
    "SECOND_ORDER, 0.9, true",
    "SECOND_ORDER, 1.0, false",
    "SEMIDEFINITE, 1.4, true",
    "SEMIDEFINITE, 1.42, false"
  })
  void withoutATraceBoundTheSlackMustBeInsideItsCone(Cone cone, double y, boolean inside) {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    builder.addBlock(cone, 2);
    builder.addObjectiveEntry(0, 0, 0, 1).addObjectiveEntry(0, 1, 1, cone.isMatrix() ? 2 : 0);
    builder.addEntry(builder.addRow(Relation.EQUAL, 1), 0, cone.isMatrix() ? 0 : 1, 1, 1);
    CertifiedBound bound =
        Thincone.certify(
            builder.build(),
            Point.of(List.of(DenseMatrix.of(2, 1, 1, 1)), new double[] {y}),
            SETTINGS);
    assertThat(bound.proof())
        .isEqualTo(inside ? CertifiedBound.Proof.CHOLESKY : CertifiedBound.Proof.NONE);
    assertThat(bound.value())
        .isBetween(
            inside ? y - 1e-12 : Double.NEGATIVE_INFINITY, inside ? y : Double.NEGATIVE_INFINITY);
  }

  /** Every cut of a triangle is a stationary point of rank one, with 2 where the optimum is 9/4. */
  @ParameterizedTest
  @EnumSource(names = {"LOWRANK", "HALLAR"})
  void aSpuriousLocalMinimumIsNotOptimal(Method method) {
    Problem triangle = MaxCut.of(TestGraphs.cycle(3)).problem();
    Point cut = Point.of(List.of(DenseMatrix.of(3, 1, 1, -1, 1)), new double[] {0.5, 1, 0.5});
    assertThat(Thincone.measure(triangle, cut, SETTINGS).primalResidual()).isZero();
    assertThat(Thincone.measure(triangle, cut, SETTINGS).gap()).isGreaterThan(0.04);
    assertThat(Thincone.certify(triangle, cut, SETTINGS).value()).isGreaterThan(2.25);
    assertThat(
            Thincone.solve(triangle, SETTINGS.withMethod(method), cut).measures().primalObjective())
        .isCloseTo(2.25, within(1e-4));
  }

  private static CertifiedBound assertTight(
      Problem problem, Settings settings, double optimum, CertifiedBound.Proof proof) {
    CertifiedBound bound =
        Thincone.certify(problem, Thincone.solve(problem, settings).point(), settings);
    double margin = ProblemData.of(problem).sign() * (optimum - bound.value());
    assertThat(bound.proof()).isEqualTo(proof);
    assertThat(margin).isBetween(0.0, 5 * settings.tolerance() * (1 + optimum));
    return bound;
  }
}
