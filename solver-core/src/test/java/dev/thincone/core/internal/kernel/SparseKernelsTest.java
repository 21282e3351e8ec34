package dev.thincone.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.internal.matrix.FloatPanel;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.SlicedMatrix;
import dev.thincone.core.internal.parallel.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Both single-precision twins, and the sliced product, against sums over a dense matrix. */
class SparseKernelsTest {
  @Property(tries = 40, seed = "31")
  void singlePrecisionTwinsPullMeasureAndMove(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 70) int rank) {
    for (FloatKernels kernels : List.of(FloatKernels.scalar(), FloatKernels.fastest())) {
      var random = new SplittableRandom(seed);
      int n = 12;
      int from = 3;
      double[][] dense = symmetric(n, random);
      OffDiagonalCsr w = OffDiagonalCsr.of(n, sink -> list(dense, sink));
      float[] weights = floats(w.values());
      Panel exact = Panel.of(random.doubles((long) n * rank, -1, 1).toArray(), n, rank);
      FloatPanel u = FloatPanel.zeros(n, rank);
      IntStream.range(0, n).forEach(i -> u.load(exact, i));
      FloatPanel pulls = FloatPanel.zeros(n - from, rank);
      float[] dots = new float[2 * FloatPanel.LINE * n];
      float[] factors = floats(random.doubles(3L * n).toArray());

      kernels.pull(u, w.pattern(), weights, from, n, pulls);
      kernels.dots(u, from, n, pulls, dots);
      double moved = kernels.move(u, from, n, pulls, factors);

      double expected = 0;
      for (int i = from; i < n; i++) {
        int t = i - from;
        double square = 0;
        double along = 0;
        for (int c = 0; c < rank; c++) {
          double own = exact.values()[exact.at(i) + c];
          double pull = 0;
          for (int j = 0; j < n; j++) {
            pull += j == i ? 0 : dense[i][j] * exact.values()[exact.at(j) + c];
          }
          double step = factors[3 * t] * own + factors[3 * t + 1] * pull;
          square += pull * pull;
          along += own * pull;
          expected += factors[3 * t + 2] * step * step;
          assertThat((double) u.values()[u.at(i) + c]).isCloseTo(own + step, within(1e-5));
        }
        assertThat((double) dots[2 * t]).isCloseTo(square, within(1e-4));
        assertThat((double) dots[2 * t + 1]).isCloseTo(along, within(1e-4));
      }
      assertThat(moved).isCloseTo(expected, within(1e-5 * (1 + expected)));
      assertThat(u.values()[u.at(0)]).isEqualTo((float) exact.values()[exact.at(0)]);
    }
  }

  @Property(tries = 25, seed = "32")
  void theSlicedProductIsTheDenseOne(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 1300) int n,
      @ForAll @IntRange(min = 1, max = 4) int threads) {
    var random = new SplittableRandom(seed);
    double[][] dense = symmetric(n, random);
    double[] x = random.doubles(n, -1, 1).toArray();
    double[] diagonal = IntStream.range(0, n).mapToDouble(i -> dense[i][i]).toArray();
    double[] out = random.doubles(n).toArray();
    try (var workers = new Workers(threads)) {
      new SlicedMatrix(diagonal, sink -> list(dense, sink)).multiply(x, out, workers);
    }
    double[] expected =
        Arrays.stream(dense)
            .mapToDouble(row -> IntStream.range(0, n).mapToDouble(j -> row[j] * x[j]).sum())
            .toArray();
    assertThat(out).containsExactly(expected, within(1e-11));
  }

  /** Its rows differ widely in length, and some are empty. */
  private static double[][] symmetric(int n, SplittableRandom random) {
    double[] shares = random.doubles(n, -0.1, 1).map(share -> Math.max(0, share)).toArray();
    double[][] dense = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        dense[i][j] = random.nextDouble() < shares[i] * shares[j] ? random.nextDouble(-1, 1) : 0;
        dense[j][i] = dense[i][j];
      }
    }
    return dense;
  }

  private static void list(double[][] dense, OffDiagonalCsr.Sink sink) {
    for (int i = 0; i < dense.length; i++) {
      for (int j = i; j < dense.length; j++) {
        if (dense[i][j] != 0) {
          sink.add(i, j, dense[i][j]);
        }
      }
    }
  }

  private static float[] floats(double[] values) {
    float[] rounded = new float[values.length];
    IntStream.range(0, values.length).forEach(k -> rounded[k] = (float) values[k]);
    return rounded;
  }
}
