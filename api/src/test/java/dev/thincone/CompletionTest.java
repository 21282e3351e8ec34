package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Method;
import dev.thincone.core.Progress;
import dev.thincone.core.ProgressListener;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import dev.thincone.datasets.Observations;
import dev.thincone.datasets.PlantedMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompletionTest {
  private static final Settings SETTINGS = Settings.defaults();

  @Property(tries = 12, seed = "20", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void plantedMatricesOfAnyScaleAndConditionComeBack(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int rank,
      @ForAll @IntRange(min = -9, max = 9) int exponent,
      @ForAll @IntRange(max = 3) int condition) {
    PlantedMatrix planted = PlantedMatrix.random(100, 140, rank, 7000, 0, seed);
    double[] scaled = planted.left().toArray();
    Arrays.setAll(
        scaled,
        at -> scaled[at] * Math.pow(10, exponent - (double) condition * (at % rank) / rank));
    DenseMatrix left = DenseMatrix.of(100, rank, scaled);
    RealMatrix truth = dense(left).multiply(dense(planted.right()).transpose());
    int[] is = IntStream.range(0, 7000).map(planted.observations()::row).toArray();
    int[] js = IntStream.range(0, 7000).map(planted.observations()::column).toArray();
    CompletedMatrix matrix =
        Completion.of(
                Observations.of(
                    100,
                    140,
                    is,
                    js,
                    IntStream.range(0, 7000)
                        .mapToDouble(k -> truth.getEntry(is[k], js[k]))
                        .toArray()))
            .solve(SETTINGS);

    double error =
        predictions(matrix).subtract(truth).getFrobeniusNorm() / truth.getFrobeniusNorm();
    assertThat(matrix.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(error).isLessThan(1e-3);
    assertThat(matrix.errorAgainst(left, planted.right())).isCloseTo(error, within(1e-7));
  }

  /** With every entry observed, both kinds of noise shrink the singular values by one amount. */
  @ParameterizedTest
  @EnumSource(names = {"LOWRANK", "HALLAR"})
  void noiseOnAFullMatrixIsSoftThresholding(Method method) {
    Observations entries = PlantedMatrix.random(12, 9, 2, 108, 0.3, 1).observations();
    RealMatrix full = MatrixUtils.createRealMatrix(12, 9);
    IntStream.range(0, 108)
        .forEach(k -> full.setEntry(entries.row(k), entries.column(k), entries.value(k)));
    var svd = new SingularValueDecomposition(full);
    for (double lambda : new double[] {0.5, 3, 100}) {
      double[] shrunk =
          Arrays.stream(svd.getSingularValues())
              .map(sigma -> Math.max(0, sigma - lambda))
              .toArray();
      RealMatrix expected =
          svd.getU().multiply(MatrixUtils.createRealDiagonalMatrix(shrunk)).multiply(svd.getVT());
      double misfit = expected.subtract(full).getFrobeniusNorm();
      double nuclear = Arrays.stream(shrunk).sum();
      assertSolution(
          entries,
          Noise.regularization(lambda),
          method,
          expected,
          nuclear + misfit * misfit / (2 * lambda));
      assertSolution(
          entries, Noise.bound(nuclear > 0 ? misfit : 2 * misfit), method, expected, nuclear);
    }
  }

  @Test
  void rowsAndColumnsWithoutObservationsAreZero() {
    CompletedMatrix matrix =
        Completion.of(
                Observations.of(
                    3, 4, new int[] {0, 0, 0}, new int[] {0, 1, 0}, new double[] {3, 4, 3}))
            .solve(SETTINGS);
    assertThat(matrix.solution().measures().primalObjective()).isCloseTo(5, within(1e-3));
    assertThat(predictions(matrix).getRow(0))
        .containsExactly(new double[] {3, 4, 0, 0}, within(1e-3));
    assertThat(predictions(matrix).getRow(2)).containsExactly(new double[4], within(1e-3));
    assertThat(
            Completion.of(Observations.of(2, 2, new int[0], new int[0], new double[0]))
                .solve(SETTINGS)
                .solution()
                .status())
        .isEqualTo(Status.OPTIMAL);
  }

  @Test
  void heldOutEntriesPlayNoPartInTheFit() {
    Observations clean = PlantedMatrix.random(40, 40, 2, 1200, 0, 2).observations();
    CompletionOptions options = CompletionOptions.defaults().withHoldout(0.1, 5);
    HoldoutError error = Completion.of(clean, options).solve(SETTINGS).holdoutError().orElseThrow();
    assertThat(error.count()).isEqualTo(120);
    assertThat(error.rmse()).isLessThan(1e-3);

    // Pure noise is fitted exactly too, but nothing can predict it.
    Observations noise = PlantedMatrix.random(20, 20, 1, 300, 100, 2).observations();
    assertThat(Completion.of(noise, options).solve(SETTINGS).holdoutError().orElseThrow().rmse())
        .isGreaterThan(70);
  }

  @Test
  void centringPredictsWhereNothingWasObserved() {
    Observations entries =
        Observations.of(
            3,
            2,
            new int[] {0, 0, 1, 1},
            new int[] {0, 1, 0, 1},
            new double[] {100, 102, 102, 100});
    CompletedMatrix matrix =
        Completion.of(
                entries,
                CompletionOptions.defaults().withCentering(CompletionOptions.Centering.OFFSETS))
            .solve(SETTINGS);
    assertThat(predictions(matrix).getColumn(1))
        .containsExactly(new double[] {102, 100, 101}, within(1e-3));
    assertThat(matrix.predict("someone new", "2")).isCloseTo(101, within(1e-9));
  }

  @Test
  void noiseThatDrivesTheRankUpIsPointedOut() {
    List<String> notices = new ArrayList<>();
    Settings listening =
        SETTINGS.withListener(
            new ProgressListener() {
              @Override
              public void onProgress(Progress progress) {}

              @Override
              public void onNotice(String message) {
                notices.add(message);
              }
            });
    Completion.of(PlantedMatrix.random(60, 60, 2, 2000, 0, 3).observations()).solve(listening);
    assertThat(notices).isEmpty();
    Completion.of(PlantedMatrix.random(60, 60, 2, 2000, 0.1, 3).observations()).solve(listening);
    assertThat(notices).singleElement().asString().contains("rank", "--noise-bound");
  }

  @Test
  void hallarRecoversASmallMatrix() {
    PlantedMatrix planted = PlantedMatrix.random(40, 60, 2, 1500, 0, 4);
    CompletedMatrix matrix =
        Completion.of(planted.observations()).solve(SETTINGS.withMethod(Method.HALLAR));
    assertThat(matrix.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(matrix.errorAgainst(planted.left(), planted.right())).isLessThan(1e-3);
  }

  private static void assertSolution(
      Observations entries, Noise noise, Method method, RealMatrix expected, double optimum) {
    CompletedMatrix matrix =
        Completion.of(entries, CompletionOptions.defaults().withNoise(noise))
            .solve(SETTINGS.withMethod(method));
    double allowed = 2e-5 * (1 + 2 * optimum);
    assertThat(matrix.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(matrix.solution().measures().primalObjective()).isCloseTo(optimum, within(allowed));
    assertThat(matrix.solution().measures().dualObjective())
        .isBetween(optimum - allowed, optimum + 1e-10);
    assertThat(predictions(matrix).subtract(expected).getFrobeniusNorm()).isLessThan(0.02);
  }

  static RealMatrix predictions(CompletedMatrix matrix) {
    return MatrixUtils.createRealMatrix(
        IntStream.range(0, matrix.left().rows())
            .mapToObj(
                i ->
                    IntStream.range(0, matrix.right().rows())
                        .mapToDouble(j -> matrix.predict(i, j))
                        .toArray())
            .toArray(double[][]::new));
  }

  static RealMatrix dense(DenseMatrix matrix) {
    return MatrixUtils.createRealMatrix(
        IntStream.range(0, matrix.rows())
            .mapToObj(
                i ->
                    IntStream.range(0, matrix.columns())
                        .mapToDouble(j -> matrix.get(i, j))
                        .toArray())
            .toArray(double[][]::new));
  }
}
