package dev.thincone.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.Backend;
import dev.thincone.core.Cone;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.SlackOperator;
import dev.thincone.core.internal.problem.BlockBuilder;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.DenseBounder;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Matrices that are listed in full, against their eigenvalues from LAPACK. */
class SparsifyingBounderTest {
  private static final int ORDER = 120;

  /**
   * The matrix is weight·vvᵀ plus shift·I and a share of random entries, some of which cancel that
   * term. The last column tells how many entries the inner bounder may see; 0 if it is not asked.
   */
  @ParameterizedTest
  @CsvSource({
    "0, 0, 0.05, 1000",
    "-1, 3, 0.05, 1000",
    "2, 0, 0.1, 1500",
    "1, 0, 1, 7260",
    "1, 500, 1, 0"
  })
  void enclosesTheSmallestEigenvalue(double weight, double shift, double share, int entries) {
    var random = new SplittableRandom(3);
    double[] v = random.doubles(ORDER, -2, 2).toArray();
    var builder = new BlockBuilder(Cone.SEMIDEFINITE, ORDER, null);
    double[] y = new double[ORDER * (ORDER + 1) / 2];
    int row = 0;
    for (int i = 0; i < ORDER; i++) {
      for (int j = i; j < ORDER; j++) {
        double value = weight * v[i] * v[j];
        if (random.nextDouble() < share) {
          value = random.nextBoolean() ? 0 : random.nextGaussian();
        }
        builder.addEntry(row, i, j, -1, 0);
        y[row++] = value + (i == j ? shift : 0);
      }
    }
    try (var context = new SolveContext(Settings.defaults().withThreads(1))) {
      var matrix = new SlackOperator(builder.build(y.length), 1, y, context);
      var exact = new DenseBounder(Blas.of(Backend.AUTO, 1, notice -> {}), context);
      long[] seen = {0};
      EigenvalueBounder inner =
          (operator, goal) -> {
            seen[0] = operator.explicit().orElseThrow().size();
            return exact.smallest(operator, goal);
          };
      Interval found =
          new SparsifyingBounder(inner, new CholeskyRoots(context), context)
              .smallest(matrix, (at, products) -> at.lower() > -1e-6);
      Interval expected = exact.smallest(matrix, (at, products) -> true);
      assertThat(found.lower()).isBetween(Math.min(0, expected.lower()) - 1e-6, expected.upper());
      assertThat(found.upper()).isGreaterThanOrEqualTo(expected.lower());
      assertThat(seen[0]).isBetween(entries / 10L, (long) entries);
    }
  }
}
