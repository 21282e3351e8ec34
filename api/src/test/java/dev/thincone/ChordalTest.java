package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.matrix.Vectors;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The interior-point method on the cliques of a large sparse block. */
class ChordalTest {
  private static final Settings IPM = Settings.defaults().withThreads(1).withMethod(Method.IPM);
  private static final String CHORDAL = "ipm-chordal";
  private static final int ORDER = 240;

  @Test
  void anOddCycleHasItsClosedFormAndANarrowFactor() {
    int n = 801;
    Solution solution = Thincone.solve(MaxCut.of(TestGraphs.cycle(n)).problem(), IPM);
    assertOptimal(solution, n * (1 + Math.cos(Math.PI / n)) / 2);
    assertThat(solution.rank()).isLessThan(n / 10);
  }

  @ParameterizedTest
  @CsvSource({"1, false", "2, false", "3, true"})
  void findsAPlantedOptimum(long seed, boolean traceBound) {
    var planted = new Planted(seed, !traceBound);
    Problem problem = planted.builder.build();
    assertOptimal(
        Thincone.solve(traceBound ? problem.withTraceBound(10 * ORDER) : problem, IPM),
        planted.optimum);
  }

  /** Phases on a cycle whose twists add up to 1 are best off by 1/n on each edge. */
  @Test
  void aHermitianBlockIsConvertedInItsRealForm() {
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    int block = builder.addBlock(Cone.HERMITIAN, ORDER);
    for (int i = 0; i < ORDER; i++) {
      builder.addEntry(builder.addRow(Relation.EQUAL, 1), block, i, i, 1);
      double twist = (i % 2 == 0 ? 0.7 : -0.7) + 1.0 / ORDER;
      builder.addObjectiveEntry(block, i, (i + 1) % ORDER, Math.cos(twist), Math.sin(twist));
    }
    assertOptimal(Thincone.solve(builder.build(), IPM), 2 * ORDER * Math.cos(1.0 / ORDER));
  }

  /** Unit vectors cannot turn by at most 0.005 at each step and come back opposite. */
  @Test
  void infeasibilityThatNoCliqueShowsIsProved() {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int block = builder.addBlock(Cone.SEMIDEFINITE, ORDER);
    for (int i = 0; i < ORDER; i++) {
      builder.addEntry(builder.addRow(Relation.EQUAL, 1), block, i, i, 1);
      int row = builder.addRow(Relation.AT_LEAST, Math.cos(0.005));
      builder.addEntry(row, block, i, (i + 1) % ORDER, i == 0 ? -0.5 : 0.5);
    }
    Solution solution = Thincone.solve(builder.build(), IPM);
    assertThat(solution.status()).isEqualTo(Status.PRIMAL_INFEASIBLE);
    assertThat(solution.stage()).isEqualTo(CHORDAL);
  }

  @Test
  void anUnboundedDirectionIsCompleted() {
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    int block = builder.addBlock(Cone.SEMIDEFINITE, ORDER);
    for (int i = 1; i < ORDER; i++) {
      int row = builder.addRow(Relation.AT_MOST, 1);
      builder.addEntry(row, block, i, i, 1).addEntry(row, block, i - 1, i, -1);
      builder.addObjectiveEntry(block, i, i, 1);
    }
    Solution solution = Thincone.solve(builder.build(), IPM);
    assertThat(solution.status()).isEqualTo(Status.DUAL_INFEASIBLE);
    assertThat(solution.stage()).isEqualTo(CHORDAL);
  }

  @Test
  void aCheckpointResumesOnTheCliques(@TempDir Path folder) throws IOException {
    var planted = new Planted(4, true);
    Problem problem = planted.builder.build();
    Checkpoint checkpoint = Checkpoint.at(folder.resolve("run.npz"));
    assertThat(checkpoint.solve(problem, IPM.withIterationLimit(5)).status())
        .isEqualTo(Status.ITERATION_LIMIT);
    Solution resumed = checkpoint.solve(problem, IPM);
    assertOptimal(resumed, planted.optimum);
    assertThat(resumed.iterations()).isEqualTo(Thincone.solve(problem, IPM).iterations() - 5);
  }

  private static void assertOptimal(Solution solution, double optimum) {
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.stage()).isEqualTo(CHORDAL);
    assertThat(solution.measures().primalObjective())
        .isCloseTo(optimum, within(1e-6 * (1 + Math.abs(optimum))));
  }

  /**
   * A problem on a shuffled band, with the optimum X = uuᵀ. Its slack is a sum of squares that
   * vanish on u, and its rows of every relation each span several cliques.
   */
  private static final class Planted {
    final ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    final int block = builder.addBlock(Cone.SEMIDEFINITE, ORDER);
    final double[] u;
    double optimum;

    Planted(long seed, boolean ranges) {
      var random = new SplittableRandom(seed);
      u = random.doubles(ORDER, 0.5, 1.5).toArray();
      for (int k = 0; k < ORDER; k++) {
        int i = vertex(k);
        int j = vertex(k + random.nextInt(1, 5));
        builder.addObjectiveEntry(block, i, i, u[j] * u[j]);
        builder.addObjectiveEntry(block, j, j, u[i] * u[i]);
        builder.addObjectiveEntry(block, i, j, -u[i] * u[j]);
        addRow(k, k % (ranges ? 3 : 2), random);
      }
      double[] v = new double[ORDER];
      IntStream.range(0, 3).forEach(k -> v[vertex(k)] = 1);
      builder.addRankOne(
          builder.addRow(Relation.EQUAL, Math.pow(Vectors.dot(u, v), 2)), block, 1, v);
    }

    private void addRow(int k, int kind, SplittableRandom random) {
      int i = vertex(k);
      int[] others = {vertex(k + 1), vertex(k + ORDER - 3)};
      double[] weights = random.doubles(2, -0.1, 0.1).toArray();
      double value = u[i] * (u[i] + 2 * weights[0] * u[others[0]] + 2 * weights[1] * u[others[1]]);
      double y = random.nextDouble(-1, 1);
      int row =
          switch (kind) {
            case 0 -> builder.addRow(Relation.EQUAL, value);
            case 1 -> builder.addRow(y > 0 ? Relation.AT_LEAST : Relation.AT_MOST, value);
            default ->
                y > 0 ? builder.addRange(value, value + 1) : builder.addRange(value - 1, value);
          };
      builder.addEntry(row, block, i, i, 1).addObjectiveEntry(block, i, i, y);
      for (int t = 0; t < others.length; t++) {
        builder.addEntry(row, block, i, others[t], weights[t]);
        builder.addObjectiveEntry(block, i, others[t], y * weights[t]);
      }
      optimum += y * value;
    }

    private static int vertex(int k) {
      return 77 * k % ORDER;
    }
  }
}
