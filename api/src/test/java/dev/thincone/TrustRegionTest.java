package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Progress;
import dev.thincone.core.ProgressListener;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems on thin graphs, whose optima are known in closed form. */
class TrustRegionTest {
  private final List<String> stages = new ArrayList<>();
  private final Settings settings =
      Settings.defaults()
          .withMethod(Method.LOWRANK)
          .withThreads(1)
          .withListener(
              new ProgressListener() {
                @Override
                public void onProgress(Progress progress) {}

                @Override
                public void onStage(String stage) {
                  stages.add(stage);
                }
              });

  /** How a ring of rotations is written. */
  enum Writing {
    PLAIN,
    SHUFFLED,
    ROUNDED,
    REDUNDANT_TRACE_FIRST,
    LOOSE_TRACE_BOUND,
    FREE_ROWS
  }

  /** The measured turns around a ring miss a full one by an angle, which is best spread evenly. */
  @ParameterizedTest
  @EnumSource(Writing.class)
  void aRingOfRotationsSharesItsDefect(Writing writing) {
    int poses = 300;
    double defect = 2.5;
    double optimum =
        2 * poses * Math.cos(defect / poses) + (writing == Writing.FREE_ROWS ? 2 * poses : 0);

    Solution solution = solved(ring(poses, defect, writing), settings.withTolerance(1e-8), optimum);

    assertThat(stages).containsExactly("trust-region");
    assertThat(solution.rank()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void exactDistancesLocateEverySensor(long seed) {
    var random = new SplittableRandom(seed);
    int side = 9;
    double[][] points = new double[side * side][];
    Arrays.setAll(
        points,
        p ->
            new double[] {
              p / side + 0.4 * random.nextDouble(), p % side + 0.4 * random.nextDouble()
            });
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, points.length);
    double trace = 0;
    for (int p = 0; p < points.length; p++) {
      builder.addObjectiveEntry(0, p, p, 1);
      trace +=
          Math.pow(points[p][0] - mean(points, 0), 2) + Math.pow(points[p][1] - mean(points, 1), 2);
      // Each point is tied to at least three earlier ones, so no part can fold in any dimension.
      for (int q = 0; q < p; q++) {
        if (Math.abs(p / side - q / side) + Math.abs(p % side - q % side) <= 3
            && p / side - q / side < 3) {
          addDistance(builder, Relation.EQUAL, p, q, Vectors.squaredDistance(points[p], points[q]));
        }
      }
    }

    solved(builder.build(), settings, trace);

    assertThat(stages).containsExactly("trust-region");
  }

  /**
   * With one end held at zero, a triangulated strip stretches until each vertex is at its distance.
   */
  @Test
  void newtonStepsTakeOverWhereFirstOrderStepsCrawl() {
    int n = 200;

    solved(
        strip(n), settings, IntStream.range(0, n).mapToDouble(i -> Math.pow((i + 1) / 2, 2)).sum());

    assertThat(stages).containsExactly("burer-monteiro", "trust-region");
  }

  @Test
  void aSolveThatIsStoppedGoesOnFromItsPoint() {
    Problem problem = ring(300, 2.5, Writing.FREE_ROWS);
    Solution early = Thincone.solve(problem, settings.withTolerance(1e-12).withIterationLimit(1));

    Solution resumed = Thincone.solve(problem, settings.withTolerance(1e-9), early.point());

    assertThat(resumed.status()).isEqualTo(Status.OPTIMAL);
    assertThat(resumed.measures().primalObjective())
        .isCloseTo(600 * Math.cos(2.5 / 300) + 600, within(1e-5));
  }

  private Solution solved(Problem problem, Settings chosen, double optimum) {
    Solution solution = Thincone.solve(problem, chosen);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.measures().primalObjective())
        .isCloseTo(optimum, within(4 * chosen.tolerance() * optimum));
    return solution;
  }

  private static double mean(double[][] points, int axis) {
    return Arrays.stream(points).mapToDouble(point -> point[axis]).average().orElseThrow();
  }

  private static void addDistance(
      ProblemBuilder builder, Relation relation, int i, int j, double squared) {
    int row = builder.addRow(relation, squared);
    builder.addEntry(row, 0, i, i, 1).addEntry(row, 0, j, j, 1).addEntry(row, 0, i, j, -1);
  }

  private static Problem strip(int n) {
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, n);
    builder.boundEntry(0, 0, 0, 0, 0);
    for (int i = 0; i < n; i++) {
      builder.addObjectiveEntry(0, i, i, 1);
      for (int j = Math.max(0, i - 2); j < i; j++) {
        addDistance(builder, Relation.AT_MOST, i, j, 1);
      }
    }
    return builder.build();
  }

  /** A free row t adds 2t·u − t·t for a row u of a rotation, which is 1 at t = u. */
  private static Problem ring(int poses, double defect, Writing writing) {
    var random = new SplittableRandom(7);
    int n = 2 * poses;
    List<Integer> at =
        IntStream.range(0, writing == Writing.FREE_ROWS ? 2 * n : n)
            .boxed()
            .collect(Collectors.toList());
    if (writing == Writing.SHUFFLED) {
      Collections.shuffle(at, new Random(1));
    }
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, at.size());
    if (writing == Writing.REDUNDANT_TRACE_FIRST) {
      int trace = builder.addRow(Relation.EQUAL, n / 2.0);
      IntStream.range(0, n / 2).forEach(i -> builder.addEntry(trace, 0, i, i, 1));
    }
    double[] angles = random.doubles(poses, 0, 2 * Math.PI).toArray();
    double zero = writing == Writing.ROUNDED ? 1e-15 : 0;
    for (int p = 0; p < poses; p++) {
      int q = (p + 1) % poses;
      double turn = angles[p] - angles[q] + (q == 0 ? defect : 0);
      double[][] rotation = {{Math.cos(turn), -Math.sin(turn)}, {Math.sin(turn), Math.cos(turn)}};
      for (int e = 0; e < 4; e++) {
        builder.addObjectiveEntry(
            0, at.get(2 * p + e / 2), at.get(2 * q + e % 2), rotation[e / 2][e % 2] / 2);
      }
      builder.boundEntry(0, at.get(2 * p), at.get(2 * p + 1), zero, zero);
    }
    for (int i = 0; i < n; i++) {
      builder.boundEntry(0, at.get(i), at.get(i), 1, 1);
      if (writing == Writing.FREE_ROWS) {
        builder.addObjectiveEntry(0, i, n + i, 1).addObjectiveEntry(0, n + i, n + i, -1);
      }
    }
    return writing == Writing.LOOSE_TRACE_BOUND
        ? builder.build().withTraceBound(10.0 * n)
        : builder.build();
  }
}
