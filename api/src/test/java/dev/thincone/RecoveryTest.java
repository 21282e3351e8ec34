package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Method;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.datasets.Observations;
import dev.thincone.datasets.PlantedMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

/** Completions that alternating least squares settles at once, and those it must hand on. */
class RecoveryTest {
  private static final Settings SETTINGS = Settings.defaults();

  @Property(tries = 8, seed = "33", shrinking = ShrinkingMode.OFF)
  void plentyOfSamplesGiveThePlantedMatrixInOneIteration(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 10) int rank) {
    PlantedMatrix planted = PlantedMatrix.random(200, 260, rank, 30_000, 0, seed);
    CompletedMatrix matrix = Completion.of(planted.observations()).solve(SETTINGS);

    double nuclear = nuclearNorm(planted);
    assertThat(matrix.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(matrix.solution().iterations()).isOne();
    assertThat(matrix.left().columns()).isEqualTo(rank);
    assertThat(matrix.solution().measures().dualObjective())
        .isBetween(nuclear * (1 - 2e-5), nuclear * (1 + 1e-10));
    assertThat(matrix.errorAgainst(planted.left(), planted.right())).isLessThan(1e-5);
  }

  /**
   * The samples fit a matrix of rank one, whose unobserved corner is 10⁴. A far smaller number
   * there gives the least nuclear norm.
   */
  @Test
  void theLowestRankIsNotTakenForTheLeastNorm() {
    int n = 30;
    int[] is = IntStream.range(1, n * n).map(k -> k / n).toArray();
    int[] js = IntStream.range(1, n * n).map(k -> k % n).toArray();
    double[] values =
        IntStream.range(1, n * n).mapToDouble(k -> k < n || k % n == 0 ? 100 : 1).toArray();
    Solution solution =
        Completion.of(Observations.of(n, n, is, js, values)).solve(SETTINGS).solution();

    // On two dimensions the matrix is [c b; b d], whose nuclear norm is least, 2b, at c = d.
    double least = 2 * 100 * Math.sqrt(n - 1);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.measures().primalObjective()).isCloseTo(least, within(1e-4 * least));
  }

  /** Four columns fit these samples exactly, and the spare two hide on the unobserved entries. */
  @Test
  void aFitWithAnUnseenPartIsDropped() {
    PlantedMatrix planted = PlantedMatrix.random(60, 60, 2, 2000, 0, 3);
    CompletedMatrix matrix = Completion.of(planted.observations()).solve(SETTINGS);

    assertThat(matrix.solution().method()).isEqualTo(Method.LOWRANK);
    assertThat(matrix.errorAgainst(planted.left(), planted.right())).isLessThan(1e-4);
  }

  @Test
  void aTightToleranceIsMetToo() {
    PlantedMatrix planted = PlantedMatrix.random(150, 150, 3, 9000, 0, 5);
    Solution solution =
        Completion.of(planted.observations()).solve(SETTINGS.withTolerance(1e-10)).solution();
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.measures().primalObjective() / nuclearNorm(planted))
        .isCloseTo(1, within(1e-9));
  }

  private static double nuclearNorm(PlantedMatrix planted) {
    RealMatrix truth =
        CompletionTest.dense(planted.left())
            .multiply(CompletionTest.dense(planted.right()).transpose());
    return Arrays.stream(new SingularValueDecomposition(truth).getSingularValues()).sum();
  }
}
