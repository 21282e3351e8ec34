package dev.thincone.lowrank.internal.newton;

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
import dev.thincone.core.internal.judge.RowValues;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.lowrank.internal.factor.Factors;
import dev.thincone.lowrank.internal.factor.Points;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SubproblemTest {
  private static final int ORDER = 14;

  /** An identity block, a scaled one, a sphere, and penalised constraints of every relation. */
  private static ProblemData problem(SplittableRandom random) {
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, ORDER);
    for (int i = 0; i < 5; i++) {
      builder.boundEntry(0, i, i, i < 3 ? 1 : i, i < 3 ? 1 : i);
    }
    for (int[] pair : new int[][] {{0, 1}, {1, 2}, {0, 2}, {3, 4}}) {
      builder.boundEntry(0, pair[0], pair[1], 0, 0);
    }
    int sphere = builder.addRow(Relation.EQUAL, 2);
    builder.addEntry(sphere, 0, 5, 5, 3).addEntry(sphere, 0, 6, 6, 3);
    for (int k = 0; k < 12; k++) {
      int row =
          builder.addRow(
              List.of(Relation.EQUAL, Relation.AT_MOST, Relation.AT_LEAST).get(k % 3),
              random.nextGaussian());
      builder.addEntry(row, 0, random.nextInt(7), 7 + random.nextInt(7), 1);
      builder.addEntry(row, 0, random.nextInt(ORDER), random.nextInt(ORDER), random.nextGaussian());
      builder.addObjectiveEntry(0, k, random.nextInt(ORDER), random.nextGaussian());
    }
    return ProblemData.of(builder.build());
  }

  private static Subproblem atRandom(ProblemData problem, int rank, SolveContext context) {
    var subproblem = new Subproblem(problem, context);
    Factors u = Points.random(problem, rank, context);
    subproblem.retract(u);
    subproblem.setPenalty(3, u.panel(0), 0);
    subproblem.moveTo(u);
    return subproblem;
  }

  private static double[] tangent(
      Subproblem subproblem, ProblemData problem, SolveContext context) {
    double[] v = Points.random(problem, subproblem.point().panel(0).columns(), context).values();
    subproblem.makeTangent(v);
    return v;
  }

  @Property(tries = 30, seed = "1")
  void aRetractionKeepsTheBlocksAndTheSphere(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 9) int rank) {
    try (var context = new SolveContext(Settings.defaults().withSeed(seed))) {
      ProblemData problem = problem(new SplittableRandom(seed));
      Subproblem subproblem = atRandom(problem, rank, context);
      double[] values = new double[problem.rowCount()];
      RowValues.add(
          problem.blocks().get(0),
          Points.of(problem, subproblem.point(), values).blocks().get(0),
          values,
          context.workers());

      assertThat(subproblem.manifold().kept().stream())
          .containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
      assertThat(Arrays.copyOf(values, 10))
          .containsExactly(new double[] {1, 1, 1, 3, 4, 0, 0, 0, 0, 2}, within(1e-13));
    }
  }

  @Property(tries = 30, seed = "2")
  void theDerivativesMatchDifferencesAlongTheRetraction(
      @ForAll boolean smoothed, @ForAll long seed, @ForAll @IntRange(min = 3, max = 9) int rank) {
    try (var context = new SolveContext(Settings.defaults().withSeed(seed))) {
      ProblemData problem = problem(new SplittableRandom(seed));
      Subproblem subproblem = atRandom(problem, rank, context);
      subproblem.penalty().smooth(smoothed ? 5 : 0);
      subproblem.moveTo(subproblem.point());
      double[] v = tangent(subproblem, problem, context);
      double[] product = new double[v.length];
      subproblem.hessian(v, product);
      double h = 1e-5;
      double[] changes = new double[2];
      for (int side = 0; side < 2; side++) {
        Factors moved =
            subproblem
                .point()
                .in(Vectors.sum(1, subproblem.point().values(), side == 0 ? h : -h, v));
        subproblem.retract(moved);
        changes[side] = subproblem.change(moved);
      }

      assertThat((changes[0] - changes[1]) / (2 * h))
          .isCloseTo(Vectors.dot(subproblem.gradient(), v), within(1e-5));
      assertThat((changes[0] + changes[1]) / (h * h))
          .isCloseTo(Vectors.dot(v, product), within(1e-3));
    }
  }

  @Property(tries = 20, seed = "3")
  void theFullFactorInvertsTheShiftedHessianWithoutAManifold(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int rank) {
    try (var context = new SolveContext(Settings.defaults().withSeed(seed))) {
      var random = new SplittableRandom(seed);
      ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
      builder.addBlock(Cone.SEMIDEFINITE, ORDER);
      for (int i = 0; i < ORDER; i++) {
        int row = builder.addRow(Relation.EQUAL, 1);
        builder
            .addEntry(row, 0, i, (i + 1) % ORDER, 1)
            .addEntry(row, 0, random.nextInt(ORDER), i, 2);
      }
      ProblemData problem = ProblemData.of(builder.build());
      Subproblem subproblem = atRandom(problem, rank, context);
      Panel u = subproblem.point().panel(0);
      Coupling coupling = Coupling.of(subproblem.all(), 1e9, context).orElseThrow();
      var matrix =
          new BlockCholesky(coupling, rank, Blas.of(Backend.JAVA, 1, notice -> {}), context);
      matrix.load(subproblem.slackOnWholePattern().values());
      matrix.addGradients(subproblem.curved(), k -> 2 * subproblem.penalty().curvature(k), u);
      double[] ones = new double[ORDER];
      Arrays.fill(ones, 1);
      double[] v = tangent(subproblem, problem, context);
      double[] product = new double[v.length];
      subproblem.hessian(v, product);
      Vectors.add(200, v, product);

      assertThat(matrix.factor(200, ones)).isTrue();
      matrix.solve(u.in(product));
      assertThat(product).containsExactly(v, within(1e-10));
    }
  }
}
