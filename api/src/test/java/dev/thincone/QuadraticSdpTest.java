package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.model.Expression;
import dev.thincone.model.Model;
import dev.thincone.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** Quadratic terms given by their products, beside closed forms and the interior-point method. */
class QuadraticSdpTest {
  private static final int N = 5;
  private static final Settings SETTINGS = Settings.defaults().withTolerance(1e-7);
  private static final Settings REFERENCE = SETTINGS.withMethod(Method.IPM).withTolerance(1e-8);

  private static double[][] random(SplittableRandom random) {
    double[][] a = new double[N][N];
    for (int i = 0; i < N; i++) {
      for (int j = 0; j <= i; j++) {
        a[i][j] = random.nextGaussian();
        a[j][i] = a[i][j];
      }
    }
    return a;
  }

  private static ProblemBuilder unitDiagonal(double[][] c, double scale) {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, N);
    for (int i = 0; i < N; i++) {
      builder.addEntry(builder.addRow(Relation.EQUAL, scale), 0, i, i, scale);
      for (int j = i; j < N; j++) {
        builder.addObjectiveEntry(0, i, j, c[i][j]);
      }
    }
    return builder;
  }

  /** X ↦ (BX + XB)/2, for which ⟨X, Q(X)⟩ = ‖FX‖² if B = FᵀF. */
  private static UnaryOperator<double[]> lyapunov(RealMatrix b) {
    return x -> {
      RealMatrix product =
          b.multiply(
              MatrixUtils.createRealMatrix(
                  IntStream.range(0, N)
                      .mapToObj(i -> Arrays.copyOfRange(x, i * N, (i + 1) * N))
                      .toArray(double[][]::new)));
      return Arrays.stream(product.add(product.transpose()).scalarMultiply(0.5).getData())
          .flatMapToDouble(Arrays::stream)
          .toArray();
    };
  }

  @Property(tries = 12, seed = "15")
  void aLyapunovObjectiveAgreesWithItsFactoredModel(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    double[][] c = random(random);
    RealMatrix f = MatrixUtils.createRealMatrix(random(random));
    RealMatrix b = f.transpose().multiply(f);
    var model = new Model();
    Variable x = model.psd(N);
    model.constrain(x.diagonal().equalTo(1));
    model.minimize(
        Expression.constant(f.getData()).times(x).squaredNorm().times(0.5).plus(x.dot(c)));
    double optimum = model.solve(REFERENCE).objective();

    QuadraticSdp plain =
        QuadraticSdp.of(unitDiagonal(c, Math.pow(10, random.nextInt(-3, 4))).build())
            .withObjective(lyapunov(b));
    double[][] w =
        b.add(MatrixUtils.createRealIdentityMatrix(N).scalarMultiply(b.getTrace() / N)).getData();
    for (QuadraticSdp.Answer answer :
        List.of(
            plain.solve(SETTINGS),
            plain.withMetric(w).solve(SETTINGS),
            plain.solve(SETTINGS.withMethod(Method.ADMM)))) {
      assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
      assertThat(answer.measures().primalObjective()).isCloseTo(optimum, within(1e-4));
      assertThat(answer.measures().dualObjective()).isLessThan(optimum + 1e-6);
    }
  }

  @Property(tries = 12, seed = "16")
  void aBallAndEntryBoundsAgreeWithTheirCones(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    double[][] c = random(random);
    var model = new Model();
    Variable x = model.psd(N);
    model.constrain(x.diagonal().equalTo(1));
    model.constrain(x.atLeast(-0.2));
    model.constrain(x.normAtMost(2.5));
    model.minimize(x.dot(c));
    double optimum = model.solve(REFERENCE).objective();

    ProblemBuilder builder = unitDiagonal(c, 1);
    builder.boundEntries(0, -0.2, Double.POSITIVE_INFINITY);
    double scale = Math.pow(10, random.nextInt(-4, 5));
    QuadraticSdp.Answer answer =
        QuadraticSdp.of(builder.build())
            .withConstraint(u -> Vectors.scaled(2 * scale, u), new double[N * N], 6.25 * scale)
            .solve(SETTINGS);
    assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
    assertThat(answer.measures().primalObjective()).isCloseTo(optimum, within(1e-4));
    assertThat(Norms.of(answer.point())).isLessThan(2.5 + 1e-5);
  }

  /** On the simplex, ½‖x‖² − x₀/2 is least at (2/3, 1/6, 1/6), and ‖x‖² ≤ 3/8 cuts that off. */
  @Test
  void aVectorBlockHasTheClosedForm() {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    builder.addBlock(Cone.NONNEGATIVE, 3);
    int row = builder.addRow(Relation.EQUAL, 1);
    IntStream.range(0, 3).forEach(i -> builder.addCoefficient(row, 0, i, 1));
    QuadraticSdp free =
        QuadraticSdp.of(builder.addObjectiveCoefficient(0, 0, -0.5).build()).withObjective(x -> x);
    assertThat(free.solve(SETTINGS).point())
        .containsExactly(new double[] {2.0 / 3, 1.0 / 6, 1.0 / 6}, within(1e-5));
    QuadraticSdp.Answer cut = free.withConstraint(x -> x, new double[3], 3.0 / 16).solve(SETTINGS);
    assertThat(cut.point()).containsExactly(new double[] {0.5, 0.25, 0.25}, within(1e-5));
    assertThat(cut.multipliers()).containsExactly(new double[] {0.5, 1}, within(1e-4));
  }

  @Test
  void anEmptyBallIsNotOptimal() {
    QuadraticSdp.Answer answer =
        QuadraticSdp.of(unitDiagonal(new double[N][N], 1).build())
            .withConstraint(x -> x, new double[N * N], 1)
            .solve(SETTINGS.withIterationLimit(50));
    assertThat(answer.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(answer.measures().primalResidual()).isGreaterThan(0.1);
  }

  @Test
  void refusesWhatItCannotSolve() {
    QuadraticSdp problem = QuadraticSdp.of(unitDiagonal(new double[N][N], 1).build());
    assertThatThrownBy(() -> problem.withObjective(x -> Vectors.scaled(-1, x)).solve(SETTINGS))
        .hasMessageContaining("must not be negative");
    assertThatThrownBy(() -> problem.withObjective(x -> new double[1]).solve(SETTINGS))
        .hasMessageContaining("25 entries");
    assertThatThrownBy(() -> problem.solve(REFERENCE)).hasMessageContaining("AUTO or ADMM");
    assertThatThrownBy(() -> problem.withMetric(new double[N][N]).solve(SETTINGS))
        .hasMessageContaining("positive");
  }
}
