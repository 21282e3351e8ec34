package dev.thincone.conic.internal.chordal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChordalConversionTest {
  private static final int ORDER = 400;

  /** Each clique's factor is reflected at random, so only the completion can put them together. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 40})
  void theCompletionRestoresEveryEntryOfThePattern(int rank) {
    var random = new SplittableRandom(rank);
    ProblemData problem = band(6, random);
    ChordalConversion cliques = ChordalConversion.of(problem, () -> {}).orElseThrow();
    double[] values = new double[ORDER * rank];
    // Rows of very different lengths, some of them zero.
    Arrays.setAll(
        values, at -> (at / rank % 11) * Math.pow(10, at / rank % 7 - 3) * random.nextGaussian());
    DenseMatrix u = DenseMatrix.of(ORDER, rank, values);
    PointData split = cliques.restrict(new PointData(List.of(u), new double[0]));
    List<DenseMatrix> turned =
        split.blocks().stream().map(block -> reflected(block, random)).toList();
    DenseMatrix completed = cliques.lift(new PointData(turned, split.y())).blocks().get(0);

    assertThat(turned).hasSizeGreaterThan(5);
    assertThat(completed.columns()).isEqualTo(rank);
    problem
        .blocks()
        .get(0)
        .objective()
        .forEach(
            (row, i, j, value) ->
                assertThat(entry(completed, i, j))
                    .isCloseTo(
                        entry(u, i, j),
                        within(1e-11 * Math.sqrt(entry(u, i, i) * entry(u, j, j)))));
  }

  @Test
  void aFullPatternIsNotConverted() {
    assertThat(ChordalConversion.of(band(ORDER, new SplittableRandom(1)), () -> {})).isEmpty();
  }

  private static ProblemData band(int width, SplittableRandom random) {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int block = builder.addBlock(Cone.SEMIDEFINITE, ORDER);
    for (int k = 0; k < 6 * ORDER; k++) {
      builder.addObjectiveEntry(block, k % ORDER, (k + random.nextInt(width)) % ORDER, 1);
    }
    return ProblemData.of(builder.build());
  }

  private static DenseMatrix reflected(DenseMatrix u, SplittableRandom random) {
    int rank = u.columns();
    double[] v = random.doubles(rank, -1, 1).toArray();
    double[] values = u.toArray();
    for (int at = 0; at < values.length; at += rank) {
      double overlap = VectorKernels.scalar().dot(v, 0, values, at, rank);
      VectorKernels.scalar().axpy(-2 * overlap / Norms.squared(v), v, 0, values, at, rank);
    }
    return DenseMatrix.of(u.rows(), rank, values);
  }

  private static double entry(DenseMatrix u, int i, int j) {
    return IntStream.range(0, u.columns()).mapToDouble(c -> u.get(i, c) * u.get(j, c)).sum();
  }
}
