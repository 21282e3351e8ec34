package dev.thincone.firstorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Settings;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.firstorder.NonlinearSolution.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The convex algorithms, on problems whose solution is planted or has a closed form. */
class ConvexTest {
  private static final Settings SETTINGS =
      Settings.defaults().withTolerance(1e-6).withTimeLimit(Duration.ofSeconds(20));

  /**
   * Lu and Mei's family: f and g are fitted so that x and p meet the KKT conditions in [−1, 1]ⁿ.
   */
  private record Planted(NonlinearProblem problem, double[] x, double[] p, double optimum) {
    static Planted of(int n, int m, long seed) {
      var random = new SplittableRandom(seed);
      double[] x = random.doubles(n, -1.3, 1.3).map(v -> Math.max(-1, Math.min(1, v))).toArray();
      double[] p =
          IntStream.range(0, m).mapToDouble(i -> i == 1 ? 0 : random.nextDouble(1, 2)).toArray();
      double[][] q = Quadratic.withSpectrum(random.doubles(n, 1, 20).toArray(), random);
      double[] c =
          Vectors.sum(
              -1,
              Quadratic.times(q, x),
              -1,
              Arrays.stream(x).map(v -> Math.abs(v) == 1 ? v : 0).toArray());
      List<Quadratic> rows = new ArrayList<>();
      for (double multiplier : p) {
        var row =
            new Quadratic(
                Quadratic.withSpectrum(random.doubles(n).toArray(), random),
                random.doubles(n, -0.1, 0.1).toArray(),
                0);
        rows.add(new Quadratic(row.q(), row.c(), -row.value(x) - (multiplier == 0 ? 1 : 0)));
        Vectors.add(-multiplier, row.gradient(x), c);
      }
      var f = new Quadratic(q, c, 0);
      NonlinearProblem problem =
          NonlinearProblem.of(f, new double[n])
              .withProx(Proxes.box(-1, 1))
              .withConstraints(Quadratic.map(rows), Proxes.nonPositive());
      return new Planted(
          problem.withCurvature(1).withLowerBound(f.value(x) - 100), x, p, f.value(x));
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"ADAPTIVE_ACCELERATION", "ISAP", "RESTARTING_LEVEL_SET"})
  void plantedQuadraticConstraints(Algorithm algorithm) {
    for (int m : new int[] {1, 3}) {
      Planted planted = Planted.of(20, m, m);
      NonlinearSolution solution = planted.problem.solve(algorithm, SETTINGS);
      assertThat(solution.outcome()).isEqualTo(Outcome.STATIONARY);
      assertThat(solution.point()).containsExactly(planted.x, within(1e-3));
      assertThat(solution.multipliers()).containsExactly(planted.p, within(1e-3));
      assertThat(solution.objective()).isCloseTo(planted.optimum, within(1e-4));
    }
  }

  @Property(tries = 25, seed = "6")
  void theDefaultFindsPlantedSolutions(@ForAll long seed) {
    Planted planted = Planted.of(15, 3, seed);
    assertThat(planted.problem.solve(SETTINGS).point()).containsExactly(planted.x, within(1e-3));
  }

  /** The least ⟨c, x⟩ on the simplex with x₀ = x₁ puts half on each of the two. */
  @ParameterizedTest
  @EnumSource(names = {"AUTO", "IALM", "IAL", "REGULARISED_IAL", "PROXIMAL_AL"})
  void aLinearProgram(Algorithm algorithm) {
    NonlinearSolution solution =
        NonlinearProblem.of(
                new Quadratic(new double[3][3], new double[] {0, 3, 2}, 0), new double[3])
            .withProx(Proxes.simplex())
            .withConstraints(
                ConstraintMap.affine(new double[][] {{1, -1, 0}}, new double[1]), Proxes.zero())
            .withCurvature(0)
            .solve(algorithm, SETTINGS);
    assertThat(solution.outcome()).isEqualTo(Outcome.STATIONARY);
    assertThat(solution.point()).containsExactly(new double[] {0.5, 0.5, 0}, within(1e-5));
    assertThat(solution.multipliers()).containsExactly(new double[] {1.5}, within(1e-4));
  }

  /** The Lasso's c is fitted to a sparse x. A plain gradient method would need 10⁴·ln 10⁸ steps. */
  @Test
  void adaptiveAccelerationSolvesALasso() {
    var random = new SplittableRandom(14);
    int n = 40;
    double[] x =
        IntStream.range(0, n).mapToDouble(i -> i % 4 == 0 ? 0 : random.nextDouble(-1, 1)).toArray();
    double[][] q =
        Quadratic.withSpectrum(
            IntStream.range(0, n).mapToDouble(i -> Math.pow(1e4, i / (n - 1.0))).toArray(), random);
    double[] c =
        Vectors.sum(-1, Quadratic.times(q, x), -1, Arrays.stream(x).map(Math::signum).toArray());
    NonlinearSolution solution =
        NonlinearProblem.of(new Quadratic(q, c, 0), new double[n])
            .withProx(Proxes.l1(1))
            .withCurvature(0)
            .solve(Algorithm.ADAPTIVE_ACCELERATION, SETTINGS.withTolerance(1e-8));
    assertThat(solution.outcome()).isEqualTo(Outcome.STATIONARY);
    assertThat(solution.point()).containsExactly(x, within(1e-3));
    assertThat(solution.steps()).isLessThan(5000);
  }

  @Test
  void ascendingLevelsReachThePlantedValue() {
    Planted planted = Planted.of(20, 3, 5);
    NonlinearSolution solution =
        planted.problem.solve(Algorithm.ISAP, SETTINGS.withTolerance(1e-3));
    assertThat(solution.outcome()).isEqualTo(Outcome.FEASIBLE);
    assertThat(solution.feasibility()).isLessThanOrEqualTo(1e-3);
    assertThat(solution.objective()).isCloseTo(planted.optimum, within(1e-2));
  }

  /** Lin, Ma, Nadarajah and Soheili's polygon of twenty sides, on which −x₀ is at least −1. */
  @Test
  void restartingLevelsSolveThePolygon() {
    double[][] sides =
        IntStream.range(0, 20)
            .mapToObj(i -> new double[] {Math.cos(i * Math.PI / 10), Math.sin(i * Math.PI / 10)})
            .toArray(double[][]::new);
    NonlinearSolution solution =
        NonlinearProblem.of(new Quadratic(new double[2][2], new double[] {-1, 0}, 0), new double[2])
            .withConstraints(
                ConstraintMap.affine(sides, DoubleStream.generate(() -> 1).limit(20).toArray()),
                Proxes.nonPositive())
            .withLowerBound(-11)
            .solve(
                Algorithm.RESTARTING_LEVEL_SET,
                SETTINGS.withTolerance(0.01).withIterationLimit(2000));
    assertThat(solution.outcome()).isEqualTo(Outcome.FEASIBLE);
    assertThat(solution.objective()).isCloseTo(-1, within(0.01));
  }
}
