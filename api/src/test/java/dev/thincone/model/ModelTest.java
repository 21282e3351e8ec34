package dev.thincone.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.thincone.Thincone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nd4j.linalg.factory.Nd4j;

/** Models whose answers and duals have closed forms. */
class ModelTest {
  private static final Settings SETTINGS = Settings.defaults().withTolerance(1e-9);
  private static final Offset<Double> NEAR = within(1e-4);

  private final Model model = new Model();

  /** At (2, 6) the second and third rows hold; raising them gains 3/2 and 1. */
  @Test
  void linearProgramWithShadowPrices() {
    Variable x = model.nonnegative(2);
    Expression a = Expression.constant(new double[][] {{1, 0}, {0, 2}, {3, 2}});
    Constraint rows =
        model.constrain(a.times(x).atMost(Expression.constant(new double[] {4, 12, 18})));
    model.maximize(x.dot(new double[] {3, 5}).plus(4));
    ModelSolution solution = solved();
    assertThat(solution.objective()).isCloseTo(40, NEAR);
    assertThat(solution.vector(x)).containsExactly(new double[] {2, 6}, NEAR);
    assertThat(solution.dual(rows)).containsExactly(new double[] {0, 1.5, 1}, NEAR);
  }

  /** The least t with tI ⪰ C is the largest eigenvalue, and the dual projects on its vector. */
  @Property(tries = 10, seed = "30", shrinking = ShrinkingMode.OFF)
  void matrixInequality(@ForAll long seed, @ForAll boolean negated) {
    RealMatrix half = random(5, 5, new SplittableRandom(seed));
    var eigen = new EigenDecomposition(half.add(half.transpose()));
    var own = new Model();
    Variable t = own.scalar();
    Constraint lmi =
        own.constrain(
            t.times(Expression.identity(5))
                .succeeds(Matrices.constant(half.add(half.transpose()))));
    if (negated) {
      own.maximize(t.times(-1));
    } else {
      own.minimize(t);
    }
    ModelSolution solution = own.solve(SETTINGS);
    assertThat(solution.value(t)).isCloseTo(eigen.getRealEigenvalue(0), NEAR);
    RealVector top = eigen.getEigenvector(0);
    assertThat(
            Matrices.toRealMatrix(solution.dualMatrix(lmi))
                .subtract(top.outerProduct(top))
                .getFrobeniusNorm())
        .isLessThan(1e-3);
  }

  @Property(tries = 10, seed = "31", shrinking = ShrinkingMode.OFF)
  void leastSquaresThreeWays(@ForAll long seed, @ForAll @IntRange(max = 2) int way) {
    var random = new SplittableRandom(seed);
    RealMatrix a = random(12, 4, random);
    RealVector b = random(12, 1, random).getColumnVector(0);
    var own = new Model();
    Variable x = own.vector(4);
    Expression misfit = Matrices.constant(a).times(x).minus(Matrices.constant(b));
    switch (way) {
      case 0 -> own.minimize(misfit.squaredNorm());
      case 1 ->
          own.maximize(
              x.quadraticForm(Matrices.constant(a.transpose().multiply(a)))
                  .times(-0.5)
                  .plus(x.dot(a.preMultiply(b).toArray())));
      default -> {
        Variable t = own.scalar();
        own.constrain(misfit.normAtMost(t));
        own.minimize(t);
      }
    }
    assertThat(own.solve(SETTINGS).vector(x))
        .containsExactly(new QRDecomposition(a).getSolver().solve(b).toArray(), NEAR);
  }

  /** The nearest semidefinite matrix drops the eigenvalue −1 of [1 2; 2 1]. */
  @Test
  void nearestSemidefiniteMatrixThroughNd4j() {
    Variable x = model.psd(2);
    model.minimize(
        x.minus(Matrices.constant(Nd4j.createFromArray(new float[][] {{1, 2}, {2, 1}})))
            .squaredNorm());
    ModelSolution solution = solved();
    assertThat(solution.objective()).isCloseTo(1, NEAR);
    assertThat(Matrices.toIndArray(solution.matrix(x)).getDouble(0, 1)).isCloseTo(1.5, NEAR);
    RealMatrix u = Matrices.toRealMatrix(solution.factor(x));
    assertThat(u.multiply(u.transpose()).getEntry(1, 0)).isCloseTo(1.5, NEAR);
    assertThat(solution.value(x.diagonal().dot(Matrices.constant(Nd4j.createFromArray(2, 4)))))
        .isCloseTo(9, NEAR);
  }

  /** A Schur complement bounds the spectral norm of a fixed 2 × 3 matrix, which is 5. */
  @Test
  void blockMatrices() {
    Variable m = model.matrix(2, 3);
    Variable s = model.symmetric(2);
    Variable t = model.vector(1, 0, 100);
    model.constrain(m.equalTo(Expression.constant(new double[][] {{3, 4, 0}, {0, 0, 2}})));
    model.constrain(s.equalTo(t.times(Expression.identity(2))));
    model.constrain(
        Expression.blocks(
                List.of(List.of(s, m), List.of(m.transpose(), t.times(Expression.identity(3)))))
            .isPsd());
    model.minimize(t);
    ModelSolution solution = solved();
    assertThat(solution.objective()).isCloseTo(5, NEAR);
    assertThat(solution.vector(m.slice(0, 2, 1, 3)))
        .containsExactly(new double[] {4, 0, 0, 2}, NEAR);
  }

  @ParameterizedTest
  @EnumSource(names = {"LOWRANK", "ADMM"})
  void aSolverIsReusedWarm(Method method) {
    int n = 40;
    RealMatrix half = random(n, n, new SplittableRandom(3));
    Variable x = model.psd(n);
    Constraint diagonal = model.constrain(x.diagonal().equalTo(1));
    Expression gain = x.dot(Matrices.constant(half));
    model.maximize(gain);
    Settings settings = Settings.defaults().withMethod(method);
    ModelSolver solver = model.solver(settings);
    double first = solver.solve().objective();
    assertThat(solver.solve().solution().iterations()).isZero();

    model.replace(diagonal, x.diagonal().equalTo(1.001));
    model.maximize(gain.times(1.001).plus(7));
    ModelSolution warm = solver.solve();
    assertThat(warm.objective()).isCloseTo(1.001 * 1.001 * first + 7, withinPercentage(0.01));
    assertThat(warm.solution().passes()).isLessThan(model.solve(settings).solution().passes());
  }

  /**
   * Without sharing, the second sum would have 2⁶⁰ terms; copying the first would take 10¹⁰ steps.
   */
  @Test
  void longAndSharedSumsAreCheap() {
    int n = 150_000;
    Variable x = model.psd(n);
    Expression sum = Expression.constant(0);
    for (int i = 1; i < n; i++) {
      sum = sum.plus(x.get(i - 1, i));
      model.constrain(x.get(i, i).equalTo(1));
    }
    Expression doubled = x.get(0, 0);
    for (int k = 0; k < 60; k++) {
      doubled = doubled.plus(doubled);
    }
    model.minimize(sum.plus(doubled.times(0x1p-60)));
    Problem problem = model.problem();
    assertThat(problem.rowCount()).isEqualTo(n - 1);
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    Point point = Point.of(List.of(DenseMatrix.of(n, 1, ones)), new double[n - 1]);
    assertThat(Thincone.measure(problem, point, Settings.defaults()).primalObjective())
        .isEqualTo(n);
  }

  @Test
  void infeasibilityIsAStatus() {
    Variable x = model.vector(2);
    model.constrain(x.normAtMost(1));
    model.constrain(x.sum().between(2, 3));
    assertThat(model.solve(SETTINGS).status()).isEqualTo(Status.PRIMAL_INFEASIBLE);
  }

  @Test
  void misuseIsNamed() {
    Variable x = model.vector(2);
    Variable foreign = new Model().vector(2);
    assertThatThrownBy(() -> x.plus(model.vector(3)))
        .hasMessage("the shapes 2 by 1 and 3 by 1 differ");
    assertThatThrownBy(() -> x.dot(x)).hasMessageContaining("product of variables");
    assertThatThrownBy(() -> x.plus(foreign)).hasMessageContaining("different models");
    assertThatThrownBy(() -> model.constrain(foreign.equalTo(0)))
        .hasMessageContaining("another model");
    assertThatThrownBy(() -> model.minimize(x)).hasMessageContaining("1 by 1");
    assertThatThrownBy(() -> x.plus(Double.NaN)).hasMessageContaining("finite");
    assertThatThrownBy(() -> model.matrix(2, 2).isPsd())
        .hasMessageContaining("(0, 1) and (1, 0) differ");
    ModelSolution solution = solved();
    assertThatThrownBy(() -> solution.value(model.scalar()))
        .hasMessageContaining("older than the solution");
  }

  private ModelSolution solved() {
    ModelSolution solution = model.solve(SETTINGS);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    return solution;
  }

  private static RealMatrix random(int rows, int columns, SplittableRandom random) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(rows, columns);
    IntStream.range(0, rows)
        .forEach(i -> matrix.setRow(i, random.doubles(columns, -1, 1).toArray()));
    return matrix;
  }
}
