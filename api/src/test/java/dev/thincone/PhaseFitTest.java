package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.PhaseFit.Outcome;
import dev.thincone.core.Cancellation;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Settings;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.PhaseData;
import dev.thincone.datasets.PlantedSignal;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PhaseFitTest {
  private static final Settings SETTINGS = Settings.defaults().withThreads(2);

  @TempDir Path folder;

  /** Photon counts of a Gaussian signal through a Gaussian matrix. */
  private record Counts(int n, double[] matrix, double[] truth, double[] b) {
    static Counts draw(int n, int m, double photons, long seed) {
      return draw(n, m, photons, seed, 1, 1);
    }

    /** The last two arguments are 1 for a complex matrix or signal, and 0 for a real one. */
    static Counts draw(int n, int m, double photons, long seed, int matrixPart, int signalPart) {
      var random = new Well19937c(seed);
      double[] matrix = new double[2 * m * n];
      double[] truth = new double[2 * n];
      Arrays.setAll(matrix, k -> random.nextGaussian() * (k % 2 == 0 ? 1 : matrixPart));
      Arrays.setAll(truth, k -> random.nextGaussian() * (k % 2 == 0 ? 1 : signalPart));
      var counts = new Counts(n, matrix, truth, new double[m]);
      double gain = Math.sqrt(photons * m / Arrays.stream(counts.intensities(truth)).sum());
      Arrays.setAll(truth, k -> gain * truth[k]);
      double[] mu = counts.intensities(truth);
      Arrays.setAll(counts.b, k -> new PoissonDistribution(random, mu[k], 1e-12, 1000).sample());
      return counts;
    }

    /** The real form of row k: two rows, for the real and the imaginary part of its product. */
    RealMatrix row(int k) {
      RealMatrix row = MatrixUtils.createRealMatrix(2, 2 * n);
      for (int j = 0; j < 2 * n; j += 2) {
        double re = matrix[2 * n * k + j];
        double im = matrix[2 * n * k + j + 1];
        row.setSubMatrix(new double[][] {{re, -im}, {im, re}}, 0, j);
      }
      return row;
    }

    double[] intensities(double[] x) {
      double[] mu = new double[b.length];
      Arrays.setAll(mu, k -> Arrays.stream(row(k).operate(x)).map(part -> part * part).sum());
      return mu;
    }

    double largestEigenvalue(double[] y) {
      RealMatrix sum = MatrixUtils.createRealMatrix(2 * n, 2 * n);
      for (int k = 0; k < y.length; k++) {
        sum = sum.add(row(k).transpose().multiply(row(k)).scalarMultiply(y[k]));
      }
      return Arrays.stream(new EigenDecomposition(sum).getRealEigenvalues()).max().orElseThrow();
    }

    PhaseFit fit(PhaseLoss loss) {
      return PhaseFit.of(PhaseData.dense(n, matrix, b), loss);
    }

    Point point(double[] x, double[] y) {
      return Point.of(List.of(DenseMatrix.of(2 * n, 1, x)), y);
    }
  }

  /** At high counts the Cramér–Rao bound puts the squared error near n over all the photons. */
  @Property(tries = 12, seed = "31", shrinking = ShrinkingMode.OFF)
  void countsComeBackAsWellAsFromTheTruth(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 14) int doublings) {
    double photons = Math.pow(2, doublings);
    Counts counts = Counts.draw(30, 300, photons, seed);
    PhaseFit fit = counts.fit(PhaseLoss.poisson());
    PhaseFit.Answer answer = fit.solve(SETTINGS);
    PhaseFit.Answer best = fit.solve(SETTINGS, counts.point(counts.truth, new double[300]));
    assertThat(answer.outcome()).isEqualTo(Outcome.STATIONARY);
    assertThat(answer.errorAgainst(counts.truth))
        .isLessThan(1.15 * best.errorAgainst(counts.truth))
        .isLessThan(2 * Math.sqrt(30 / (300 * photons)));
    assertThat(answer.measures().deviancePerDegree()).isBetween(0.65, 1.4);
  }

  /** The loss and the bound by their definitions, and A*y ⪯ 0 by another library's eigenvalues. */
  @Property(tries = 12, seed = "32", shrinking = ShrinkingMode.OFF)
  void theBoundIsThatOfFeasibleMultipliers(
      @ForAll long seed, @ForAll boolean poisson, @ForAll @IntRange(max = 8) int doublings) {
    Counts counts = Counts.draw(6, 150, Math.pow(2, doublings), seed);
    double[] w =
        new SplittableRandom(seed).doubles(150, -0.2, 2).map(v -> Math.max(0, v)).toArray();
    PhaseFit fit =
        counts.fit((poisson ? PhaseLoss.poisson() : PhaseLoss.leastSquares()).withWeights(w));
    PhaseFit.Answer answer = fit.solve(SETTINGS);
    double[] y = answer.point().multipliers();
    double[] mu = counts.intensities(answer.signal());
    double loss = 0;
    double bound = 0;
    for (int k = 0; k < 150; k++) {
      double b = counts.b[k];
      if (w[k] == 0) {
        assertThat(y[k]).isCloseTo(0, within(0.0));
      } else if (poisson) {
        assertThat(y[k]).isGreaterThanOrEqualTo(-w[k]);
        loss += w[k] * (mu[k] - b + (b == 0 ? 0 : b * Math.log(b / mu[k])));
        bound += b == 0 ? 0 : w[k] * b * Math.log(1 + y[k] / w[k]);
      } else {
        loss += w[k] * (mu[k] - b) * (mu[k] - b) / 2;
        bound += y[k] * b - y[k] * y[k] / (2 * w[k]);
      }
    }
    assertThat(counts.largestEigenvalue(y)).isLessThanOrEqualTo(1e-9);
    assertThat(answer.measures().loss()).isCloseTo(loss, within(1e-9 * loss));
    assertThat(answer.measures().lowerBound())
        .isCloseTo(bound, within(1e-9 * loss))
        .isBetween(loss / 50, loss);
    assertThat(fit.measure(answer.point(), SETTINGS.withSeed(1)).lowerBound())
        .isCloseTo(bound, within(0.02 * bound));
  }

  /** Unrepaired, the loss's slopes would give a gap of zero at every stationary point. */
  @Test
  void infeasibleMultipliersProveNothing() {
    Counts counts = Counts.draw(20, 160, 50, 1);
    PhaseFit fit = counts.fit(PhaseLoss.poisson());
    double[] x = fit.solve(SETTINGS).signal();
    double[] mu = counts.intensities(x);
    double[] y = new double[160];
    Arrays.setAll(y, k -> counts.b[k] / mu[k] - 1);
    FitMeasures measures = fit.measure(counts.point(x, y), SETTINGS);
    assertThat(counts.largestEigenvalue(y)).isPositive();
    assertThat(measures.isStationary()).isTrue();
    assertThat(measures.isOptimal()).isFalse();
    assertThat(fit.measure(counts.point(counts.truth, y), SETTINGS).isStationary()).isFalse();
    assertThat(fit.measure(counts.point(new double[40], y), SETTINGS).isStationary()).isFalse();
  }

  /**
   * One sample measured three times: the best intensity is the weighted mean, under both losses.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void repeatedMeasurementsGiveTheirMeanAndAProof(boolean poisson) {
    PhaseData data =
        PhaseData.codedDiffraction(1, new double[] {1, 0, 0, 1, -1, 0}, new double[] {0, 4, 16});
    PhaseLoss loss = poisson ? PhaseLoss.poisson() : PhaseLoss.leastSquares();
    PhaseFit.Answer answer =
        PhaseFit.of(data, loss.withWeights(new double[] {1, 1, 2})).solve(SETTINGS);
    double least = poisson ? 4 * Math.log(4 / 9.0) + 32 * Math.log(16 / 9.0) : (81 + 25 + 98) / 2.0;
    assertThat(answer.outcome()).isEqualTo(Outcome.OPTIMAL);
    assertThat(answer.signal()).containsExactly(new double[] {3, 0}, within(1e-4));
    assertThat(answer.measures().lowerBound()).isBetween((1 - 3e-5) * least, (1 + 1e-12) * least);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-20, 1, 1e3})
  void onlyExactDataIsOptimalInAnyUnits(double unit) {
    Counts counts = Counts.draw(12, 100, 100, 2);
    double[] truth = Arrays.stream(counts.truth).map(part -> Math.sqrt(unit) * part).toArray();
    PhaseData exact = PhaseData.dense(12, counts.matrix, counts.intensities(truth));
    PhaseData noisy =
        PhaseData.dense(12, counts.matrix, Arrays.stream(counts.b).map(b -> unit * b).toArray());
    for (PhaseLoss loss : List.of(PhaseLoss.poisson(), PhaseLoss.leastSquares())) {
      PhaseFit.Answer answer = PhaseFit.of(exact, loss).solve(SETTINGS);
      assertThat(answer.outcome()).isEqualTo(Outcome.OPTIMAL);
      assertThat(answer.errorAgainst(truth)).isLessThan(1e-4);
      assertThat(PhaseFit.of(noisy, loss).solve(SETTINGS).outcome()).isEqualTo(Outcome.STATIONARY);
    }
  }

  @Test
  void leastSquaresEstimatesTheNoiseAndDoesNotShrink() {
    PlantedSignal planted = PlantedSignal.random(211, 12, 0.1, 3);
    PhaseFit fit = PhaseFit.of(planted.data(), PhaseLoss.leastSquares());
    PhaseFit.Answer answer = fit.solve(SETTINGS);
    double variance = planted.noiseNorm() * planted.noiseNorm() / planted.data().count();
    assertThat(answer.measures().deviancePerDegree()).isCloseTo(variance, within(0.1 * variance));
    assertThat(energy(answer.signal()) / energy(planted.signal())).isCloseTo(1, within(0.01));
    assertThat(fit.solve(SETTINGS).point().multipliers()).isEqualTo(answer.point().multipliers());
  }

  @Test
  void aRealMatrixGivesARealSignalOnlyIfOneFits() {
    Counts real = Counts.draw(20, 200, 1000, 4, 0, 0);
    PhaseFit.Answer answer = real.fit(PhaseLoss.poisson()).solve(SETTINGS);
    assertThat(answer.outcome()).isEqualTo(Outcome.STATIONARY);
    assertThat(answer.errorAgainst(real.truth)).isLessThan(2 * Math.sqrt(20 / 200e3));
    Counts complex = Counts.draw(20, 200, 1000, 4, 0, 1);
    assertThat(complex.fit(PhaseLoss.poisson()).solve(SETTINGS).measures().deviancePerDegree())
        .isLessThan(1.5);
  }

  @Test
  void withoutLightTheSignalIsZero() {
    double[] masks = {1, 0, 0, 1};
    for (PhaseFit fit :
        List.of(
            PhaseFit.of(PhaseData.codedDiffraction(2, masks, new double[2]), PhaseLoss.poisson()),
            PhaseFit.of(
                PhaseData.codedDiffraction(1, masks, new double[] {1, -3}),
                PhaseLoss.leastSquares()),
            PhaseFit.of(
                PhaseData.dense(1, new double[4], new double[] {1, 3}),
                PhaseLoss.leastSquares()))) {
      PhaseFit.Answer answer = fit.solve(SETTINGS);
      assertThat(answer.outcome()).isEqualTo(Outcome.OPTIMAL);
      assertThat(energy(answer.signal())).isLessThan(1e-6);
    }
  }

  @Test
  void limitsReturnTheSignalSoFar() {
    PhaseFit fit = Counts.draw(20, 160, 50, 5).fit(PhaseLoss.poisson());
    var cancellation = new Cancellation();
    PhaseFit.Answer cancelled =
        fit.solve(
            SETTINGS.withCancellation(cancellation).withListener(step -> cancellation.cancel()));
    assertThat(cancelled.outcome()).isEqualTo(Outcome.INTERRUPTED);
    assertThat(cancelled.iterations()).isOne();
    PhaseFit.Answer late = fit.solve(SETTINGS.withTimeLimit(Duration.ZERO));
    assertThat(late.outcome()).isEqualTo(Outcome.TIME_LIMIT);
    assertThat(late.measures().loss()).isFinite().isGreaterThan(cancelled.measures().loss());
    assertThat(fit.solve(SETTINGS.withTolerance(1e-20)).outcome()).isEqualTo(Outcome.STALLED);
  }

  @Test
  void aCheckpointResumesItsOwnFitOnly() throws IOException {
    Counts counts = Counts.draw(20, 160, 50, 6);
    PhaseFit fit = counts.fit(PhaseLoss.poisson());
    Checkpoint checkpoint = Checkpoint.at(folder.resolve("fit.npz"));
    PhaseFit.Answer first = fit.solve(SETTINGS.withIterationLimit(2), null, checkpoint);
    PhaseFit.Answer second = fit.solve(SETTINGS.withIterationLimit(2), null, checkpoint);
    assertThat(first.outcome()).isEqualTo(Outcome.ITERATION_LIMIT);
    assertThat(second.measures().loss()).isLessThan(first.measures().loss());
    assertThat(fit.solve(SETTINGS, null, checkpoint).outcome()).isEqualTo(Outcome.STATIONARY);
    assertThat(fit.solve(SETTINGS, null, checkpoint).iterations()).isLessThanOrEqualTo(1);
    assertThatThrownBy(() -> counts.fit(PhaseLoss.leastSquares()).solve(SETTINGS, null, checkpoint))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("another problem");
  }

  @Test
  void badInputIsRefused() {
    double[] masks = {1, 0, 0, 0};
    PhaseData negative = PhaseData.codedDiffraction(1, masks, new double[] {-1, 0});
    PhaseData unexplained = PhaseData.codedDiffraction(1, masks, new double[] {1, 1});
    assertThatThrownBy(() -> PhaseFit.of(negative, PhaseLoss.poisson()))
        .hasMessageContainingAll("negative", "least-squares");
    assertThatThrownBy(() -> PhaseFit.of(unexplained, PhaseLoss.poisson()))
        .hasMessageContaining("measurement 1");
    assertThatThrownBy(() -> PhaseLoss.poisson().withWeights(new double[] {1, -1}))
        .hasMessageContaining("-1");
    assertThatThrownBy(
            () -> PhaseFit.of(negative, PhaseLoss.leastSquares().withWeights(new double[] {1})))
        .hasMessageContaining("number of weights");
    assertThatThrownBy(
            () ->
                PhaseFit.of(negative, PhaseLoss.leastSquares())
                    .solve(SETTINGS.withMethod(Method.IPM)))
        .hasMessageContaining("ipm");
  }

  private static double energy(double[] x) {
    return Arrays.stream(x).map(part -> part * part).sum();
  }
}
