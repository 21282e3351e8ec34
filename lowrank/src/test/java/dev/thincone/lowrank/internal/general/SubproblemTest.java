package dev.thincone.lowrank.internal.general;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Backend;
import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.lowrank.internal.factor.Factors;
import dev.thincone.lowrank.internal.factor.Points;
import dev.thincone.lowrank.internal.factor.PrincipalAxes;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** The operator's derivatives against differences, on data of every kind and at every stride. */
class SubproblemTest {
  private static final int ORDER = 30;
  private static final double STEP = 1e-5;

  @Property(tries = 40, seed = "18")
  void gradientMatchesDifferencesAndTheNextSlack(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int rank) {
    try (var context = new SolveContext(Settings.defaults().withSeed(seed))) {
      ProblemData problem = problem(context);
      var subproblem = new FactoredSubproblem(problem, problem.rowCount(), context);
      Factors u = Points.random(problem, rank, context);
      subproblem.lagrangian().balance(u, 0.5, 0);
      subproblem.lagrangian().setMultipliers(context.gaussian(problem.rowCount()));
      double[] direction = Points.random(problem, rank, context).values();
      subproblem.normalise(u);
      double ahead = subproblem.value(moved(u, STEP, direction));
      double behind = subproblem.value(moved(u, -STEP, direction));
      double[] gradient = new double[direction.length];
      subproblem.evaluate(u, gradient);

      double slope = context.vectors().dot(gradient, 0, direction, 0, gradient.length);
      assertThat((ahead - behind) / (2 * STEP))
          .isCloseTo(slope, within(1e-5 * (1 + Math.abs(slope))));

      double[] before = subproblem.multipliers();
      subproblem.lagrangian().updateMultipliers(u);
      double[] column = new double[ORDER];
      double[] product = new double[ORDER];
      u.panel(0).copyColumn(0, column);
      subproblem.slack(0).apply(column, product);
      u.panel(0).in(gradient).copyColumn(0, column);
      assertThat(product).containsExactly(column, within(1e-9));
      subproblem.lagrangian().revertMultipliers(u);
      assertThat(subproblem.multipliers()).containsExactly(before, within(1e-9));
    }
  }

  @Test
  void turningInPlaceKeepsXAndClearsWhatItDrops() {
    // Columns c and c + 10 are equal.
    int n = 203;
    var random = new SplittableRandom(4);
    double[] half = random.doubles(10L * n, -1, 1).toArray();
    double[] whole = new double[20 * n];
    Arrays.setAll(whole, at -> half[at / 20 * 10 + at % 10]);
    Panel u = Factors.copyOf(List.of(Panel.of(whole, n, 20))).panel(0);
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, n);
    Panel axes =
        new PrincipalAxes(
                ProblemData.of(builder.build()),
                Blas.onDemand(Backend.AUTO, 2, notice -> {}),
                () -> false)
            .turn(u, 1e-12);

    assertThat(axes.columns()).isEqualTo(10);
    assertThat(axes.values()).isSameAs(u.values());
    assertThat(Norms.squared(axes.values())).isCloseTo(Norms.squared(whole), within(1e-9));
    VectorKernels vectors = VectorKernels.scalar();
    for (int i = 0; i < n; i++) {
      int j = random.nextInt(n);
      assertThat(vectors.dot(axes.values(), axes.at(i), axes.values(), axes.at(j), axes.stride()))
          .isCloseTo(vectors.dot(whole, 20 * i, whole, 20 * j, 20), within(1e-11));
    }
  }

  @Test
  void principalAxesKeepXAndDropDependentColumns() {
    // The columns are a, b and a + b.
    Factors u = Factors.copyOf(List.of(Panel.of(new double[] {1, 0, 1, 2, 1, 3, 0, 4, 4}, 3, 3)));
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, 3);
    Panel axes =
        new PrincipalAxes(
                ProblemData.of(builder.build()),
                Blas.onDemand(Backend.AUTO, 2, notice -> {}),
                () -> false)
            .of(u, 1e-12, 1)
            .panel(0);
    RealMatrix turned =
        MatrixUtils.createRealMatrix(
            IntStream.range(0, 3)
                .mapToObj(i -> Arrays.copyOfRange(axes.values(), axes.at(i), axes.at(i + 1)))
                .toArray(double[][]::new));

    assertThat(axes.columns()).isEqualTo(2);
    assertThat(turned.getColumnVector(0).dotProduct(turned.getColumnVector(1)))
        .isCloseTo(0, within(1e-12));
    assertThat(turned.multiply(turned.transpose()).getRow(1))
        .containsExactly(new double[] {5, 14, 16}, within(1e-12));
  }

  private static Factors moved(Factors u, double step, double[] direction) {
    Factors copy = Factors.copyOf(u.panels());
    VectorKernels.scalar().axpy(step, direction, 0, copy.values(), 0, direction.length);
    return copy;
  }

  private static ProblemData problem(SolveContext context) {
    SplittableRandom random = context.random();
    ProblemBuilder builder =
        Problem.builder(random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, ORDER);
    builder.addBlock(Cone.NONNEGATIVE, 2);
    builder.addObjectiveRankOne(0, -0.5, context.gaussian(ORDER)).addObjectiveEntry(1, 1, 1, 2);
    int fixed = builder.addRow(Relation.EQUAL, 3);
    builder.addEntry(fixed, 0, 0, 0, 2).addEntry(fixed, 1, 0, 0, 1);
    for (int k = 0; k < 60; k++) {
      builder.addObjectiveEntry(
          0, random.nextInt(ORDER), random.nextInt(ORDER), random.nextGaussian());
      int row =
          builder.addRow(k % 4 == 0 ? Relation.AT_MOST : Relation.EQUAL, random.nextGaussian());
      builder.addEntry(row, 0, random.nextInt(ORDER), random.nextInt(ORDER), random.nextGaussian());
      if (k % 5 == 0) {
        builder
            .addEntry(row, 1, 1, 1, random.nextGaussian())
            .addRankOne(row, 0, 0.1, context.gaussian(ORDER));
      }
    }
    return ProblemData.of(builder.build());
  }
}
