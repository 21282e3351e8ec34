package dev.thincone;

import static dev.thincone.CompletionTest.predictions;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cancellation;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Progress;
import dev.thincone.core.ProgressListener;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.datasets.Observations;
import dev.thincone.datasets.PlantedMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Completion with a regularisation weight, which alternating ridge regression solves. */
class RegularizedCompletionTest {
  private static final Settings SETTINGS = Settings.defaults();
  private static final Observations NOISY =
      PlantedMatrix.random(90, 120, 3, 4000, 0.5, 1).observations();

  private final List<String> notices = new ArrayList<>();

  @Property(tries = 25, seed = "16", shrinking = ShrinkingMode.OFF)
  void aFullMatrixIsSoftThresholdedToItsTrueRank(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 40) int rows,
      @ForAll @IntRange(min = 1, max = 40) int columns,
      @ForAll @IntRange(min = -9, max = 9) int exponent) {
    var random = new SplittableRandom(seed);
    Observations entries = sample(rows, columns, 0, Math.pow(10, exponent), random);
    double[] values = singularValues(filled(entries));
    int rank = random.nextInt(values.length + 1);
    double above = rank == 0 ? 2 * values[0] : values[rank - 1];
    double lambda = (above + (rank == values.length ? 0 : values[rank])) / 2;

    CompletedMatrix matrix = completion(entries, lambda).solve(SETTINGS.withTolerance(1e-8));

    assertThat(matrix.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(matrix.solution().rank()).isEqualTo(rank).isEqualTo(matrix.left().columns());
    assertThat(singularValues(predictions(matrix)))
        .containsExactly(
            Arrays.stream(values).map(value -> Math.max(0, value - lambda)).toArray(),
            within(1e-4 * values[0]));
  }

  /** The dual bound is recomputed from the predictions alone, with another library's SVD. */
  @Property(tries = 20, seed = "17", shrinking = ShrinkingMode.OFF)
  void skewedSamplesWithEmptyRowsCloseTheGap(
      @ForAll long seed,
      @ForAll @IntRange(min = 5, max = 70) int rows,
      @ForAll @IntRange(min = 5, max = 70) int columns,
      @ForAll @IntRange(min = 5, max = 95) int percent) {
    Observations entries = sample(rows, columns, 0.7, 1, new SplittableRandom(seed));
    RealMatrix known = filled(entries);
    double lambda = singularValues(known)[0] * percent / 100;

    CompletedMatrix matrix = completion(entries, lambda).solve(SETTINGS);

    RealMatrix fit = predictions(matrix);
    RealMatrix y = MatrixUtils.createRealMatrix(rows, columns);
    for (int k = 0; k < entries.count(); k++) {
      double miss = entries.value(k) - fit.getEntry(entries.row(k), entries.column(k));
      y.setEntry(entries.row(k), entries.column(k), miss / lambda);
    }
    double[] values = singularValues(fit);
    double primal = Arrays.stream(values).sum() + lambda * Math.pow(y.getFrobeniusNorm(), 2) / 2;
    y = y.scalarMultiply(1 / Math.max(1, singularValues(y)[0]));
    double dual =
        y.multiply(known.transpose()).getTrace() - lambda * Math.pow(y.getFrobeniusNorm(), 2) / 2;
    assertThat(matrix.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(primal - dual).isBetween(-1e-10, 1e-5 * (1 + primal + dual));
    assertThat(Arrays.stream(values).filter(value -> value > 1e-9 * values[0]))
        .hasSize(matrix.solution().rank());
  }

  /** A bound that the regularised solution exceeds leaves the problem to the general engine. */
  @Test
  void onlyAnActiveTraceBoundLeavesRidgeRegression() {
    Problem problem = completion(NOISY, 2).problem();
    Solution ridge = Thincone.solve(problem.withTraceBound(1e4), listening());
    double trace = Arrays.stream(ridge.point().blocks().get(0).toArray()).map(u -> u * u).sum();
    Solution general = Thincone.solve(problem.withTraceBound(0.999 * trace), SETTINGS);

    assertThat(List.of(ridge.status(), general.status())).containsOnly(Status.OPTIMAL);
    assertThat(List.of(ridge.stage(), general.stage())).containsExactly("ridge", "burer-monteiro");
    assertThat(ridge.measures().primalObjective())
        .isCloseTo(general.measures().primalObjective(), within(0.05));
    assertThat(ridge.passes()).isLessThan(general.passes() / 2);
    assertThat(notices).isEmpty();
  }

  /** With scarce samples and almost no weight, each row's regression barely moves it. */
  @Test
  void theGeneralMethodFinishesAfterAStall() {
    Observations scarce = PlantedMatrix.random(40, 40, 4, 300, 0, 2).observations();
    Solution solution = completion(scarce, 1e-5).solve(listening()).solution();
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.stage()).isEqualTo("burer-monteiro");
  }

  @Test
  void aSmallWeightOnCleanDataFindsThePlantedMatrix() {
    PlantedMatrix planted = PlantedMatrix.random(80, 100, 3, 4000, 0, 3);
    CompletedMatrix matrix = completion(planted.observations(), 1e-6).solve(listening());
    assertThat(matrix.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(matrix.solution().rank()).isEqualTo(3);
    assertThat(matrix.errorAgainst(planted.left(), planted.right())).isLessThan(1e-5);
    assertThat(notices).isEmpty();
  }

  @Test
  void resultsRepeatToTheBit() {
    Completion completion = completion(NOISY, 3);
    Point first = completion.solve(SETTINGS.withThreads(3)).solution().point();
    Point second = completion.solve(SETTINGS.withThreads(3)).solution().point();
    assertThat(second.blocks().get(0).toArray()).isEqualTo(first.blocks().get(0).toArray());
    assertThat(second.multipliers()).isEqualTo(first.multipliers());
  }

  @Test
  void anyStartLeadsToTheOptimumAndANearOneSooner() {
    Completion completion = completion(NOISY, 3);
    Solution cold = completion.solve(SETTINGS).solution();
    Point near = completion.solve(SETTINGS.withTolerance(1e-3)).solution().point();
    assertThat(completion.solve(SETTINGS, near).solution().iterations())
        .isLessThan(cold.iterations());

    for (double entry : new double[] {0, 1, 1e60}) {
      double[] equalColumns = new double[210 * 2];
      Arrays.fill(equalColumns, entry);
      Point start = Point.of(List.of(DenseMatrix.of(210, 2, equalColumns)), new double[4000]);
      Solution warm = completion.solve(SETTINGS, start).solution();
      assertThat(warm.status()).isEqualTo(Status.OPTIMAL);
      assertThat(warm.measures().primalObjective())
          .isCloseTo(cold.measures().primalObjective(), within(0.02));
    }
  }

  @Test
  void limitsEndItAndACheckpointResumesIt(@TempDir Path folder) throws IOException {
    Completion completion = completion(NOISY, 3);
    Checkpoint checkpoint = Checkpoint.at(folder.resolve("run.npz"));
    assertThat(checkpoint.solve(completion.problem(), SETTINGS.withTimeLimit(Duration.ZERO)))
        .returns(Status.TIME_LIMIT, Solution::status)
        .returns(0, Solution::rank);

    var cancellation = new Cancellation();
    ProgressListener canceller =
        progress -> {
          if (progress.iteration() == 5) {
            cancellation.cancel();
          }
        };
    Settings cancelled = SETTINGS.withCancellation(cancellation).withListener(canceller);
    assertThat(checkpoint.solve(completion.problem(), cancelled))
        .returns(Status.INTERRUPTED, Solution::status)
        .returns(5, Solution::iterations);

    Solution resumed = checkpoint.solve(completion.problem(), SETTINGS);
    assertThat(resumed.status()).isEqualTo(Status.OPTIMAL);
    assertThat(resumed.iterations()).isLessThan(completion.solve(SETTINGS).solution().iterations());
  }

  /** The general method probes for descent with short columns, which are no part of the answer. */
  @Test
  void aBoundThatZeroMeetsGivesRankZero() {
    CompletionOptions options = CompletionOptions.defaults().withNoise(Noise.bound(1e4));
    assertThat(Completion.of(NOISY, options).solve(SETTINGS).solution())
        .returns(Status.OPTIMAL, Solution::status)
        .returns(0, Solution::rank);
  }

  private Settings listening() {
    return SETTINGS.withListener(
        new ProgressListener() {
          @Override
          public void onProgress(Progress progress) {}

          @Override
          public void onNotice(String message) {
            notices.add(message);
          }
        });
  }

  static Completion completion(Observations entries, double lambda) {
    return Completion.of(
        entries, CompletionOptions.defaults().withNoise(Noise.regularization(lambda)));
  }

  /** Normal entries, of which (i, j) is kept with the probability ((i + 1)(j + 1))^−skew. */
  private static Observations sample(
      int rows, int columns, double skew, double scale, SplittableRandom random) {
    int[] kept =
        IntStream.range(0, rows * columns)
            .filter(
                k -> random.nextDouble() < Math.pow((k / columns + 1) * (k % columns + 1), -skew))
            .toArray();
    return Observations.of(
        rows,
        columns,
        Arrays.stream(kept).map(k -> k / columns).toArray(),
        Arrays.stream(kept).map(k -> k % columns).toArray(),
        Arrays.stream(kept).mapToDouble(k -> scale * random.nextGaussian()).toArray());
  }

  static RealMatrix filled(Observations entries) {
    RealMatrix matrix =
        MatrixUtils.createRealMatrix(entries.rows().count(), entries.columns().count());
    IntStream.range(0, entries.count())
        .forEach(k -> matrix.setEntry(entries.row(k), entries.column(k), entries.value(k)));
    return matrix;
  }

  static double[] singularValues(RealMatrix matrix) {
    return new SingularValueDecomposition(matrix).getSingularValues();
  }
}
