package dev.thincone;

import static dev.thincone.RegularizedCompletionTest.filled;
import static dev.thincone.RegularizedCompletionTest.singularValues;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cancellation;
import dev.thincone.core.Progress;
import dev.thincone.core.ProgressListener;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import dev.thincone.datasets.Observations;
import dev.thincone.datasets.PlantedMatrix;
import dev.thincone.internal.completion.Holdout;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegularizationPathTest {
  private static final Settings SETTINGS = Settings.defaults();
  private static final CompletionOptions PLAIN = CompletionOptions.defaults();
  private static final PlantedMatrix PLANTED = PlantedMatrix.random(50, 60, 2, 1500, 0.7, 1);
  private static final Observations NOISY = PLANTED.observations();

  private final List<Progress> progress = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private final Settings listening =
      SETTINGS.withListener(
          new ProgressListener() {
            @Override
            public void onProgress(Progress latest) {
              progress.add(latest);
            }

            @Override
            public void onNotice(String message) {
              notices.add(message);
            }
          });

  @Test
  void eachStepOfAFullMatrixIsItsSoftThresholding() {
    Observations full = PlantedMatrix.random(12, 9, 2, 108, 0.5, 1).observations();
    double[] values = singularValues(filled(full));

    CompletedMatrix matrix = RegularizationPath.of(full, PLAIN, 2, 0.5, 100, 2).solve(listening);

    assertThat(matrix.path()).map(PathStep::regularization).containsExactly(100.0, 2.0, 0.5);
    assertThat(matrix.regularization()).isEqualTo(0.5);
    for (PathStep step : matrix.path()) {
      double lambda = step.regularization();
      double nuclear = Arrays.stream(values).map(value -> Math.max(0, value - lambda)).sum();
      double squares =
          Arrays.stream(values).map(value -> Math.pow(Math.min(value, lambda), 2)).sum();
      assertThat(step.status()).isEqualTo(Status.OPTIMAL);
      assertThat(Arrays.stream(values).filter(value -> value > lambda)).hasSize(step.rank());
      assertThat(step.objective()).isCloseTo(nuclear + squares / (2 * lambda), within(1e-3));
      assertThat(step.trainingRmse()).isCloseTo(Math.sqrt(squares / 108), within(1e-4));
      assertThat(step.heldOutRmse()).isNaN();
    }
    assertThat(progress).map(Progress::iteration).isSorted().doesNotHaveDuplicates();
    assertThat(progress).map(Progress::passes).isSorted();
  }

  @Test
  void theSearchComesCloseToTheBestWeightForTheTruth() {
    CompletedMatrix matrix = RegularizationPath.automatic(NOISY, PLAIN).solve(listening);

    double best =
        IntStream.rangeClosed(2, 9)
            .mapToDouble(k -> error(RegularizedCompletionTest.completion(NOISY, k).solve(SETTINGS)))
            .min()
            .orElseThrow();
    assertThat(matrix.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(matrix.problem().rowCount()).isEqualTo(NOISY.count());
    assertThat(error(matrix)).isLessThan(1.1 * best);
    assertThat(matrix.path().get(0).rank()).isZero();
    assertThat(matrix.path().get(1).rank()).isPositive();
    assertThat(matrix.path().stream().min(Comparator.comparing(PathStep::heldOutRmse)))
        .map(PathStep::regularization)
        .contains(matrix.regularization());
    assertThat(notices).isEmpty();
  }

  @Test
  void heldOutEntriesPlayNoPartInTheSearch() {
    CompletionOptions options =
        PLAIN.withHoldout(0.2, 5).withCentering(CompletionOptions.Centering.OFFSETS);
    var heldOut = new BitSet();
    Arrays.stream(Holdout.draw(NOISY, new BitSet(), 0.2, 5).entries()).forEach(heldOut::set);
    Observations spoilt = withValues(k -> heldOut.get(k) ? 1000 : NOISY.value(k));

    CompletedMatrix first = RegularizationPath.automatic(NOISY, options).solve(SETTINGS);
    CompletedMatrix second = RegularizationPath.automatic(spoilt, options).solve(SETTINGS);

    assertThat(second.path())
        .map(PathStep::heldOutRmse)
        .isEqualTo(first.path().stream().map(PathStep::heldOutRmse).toList());
    assertThat(second.left().toArray()).isEqualTo(first.left().toArray());
    assertThat(second.holdoutError().orElseThrow().rmse()).isGreaterThan(990);
  }

  @Test
  void valuesOffCentreArePointedOut() {
    RegularizationPath.automatic(withValues(k -> 10 + NOISY.value(k)), PLAIN).solve(listening);
    assertThat(notices).singleElement().asString().contains("--center");
  }

  @Test
  void valuesThatAreAllZeroNeedOneStep() {
    CompletedMatrix matrix =
        RegularizationPath.automatic(withValues(k -> 0), PLAIN).solve(SETTINGS);
    assertThat(matrix.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(matrix.path()).hasSize(1);
  }

  @Test
  void limitsCoverTheWholePath(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("run.npz");
    CompletedMatrix cut =
        RegularizationPath.automatic(NOISY, PLAIN)
            .solve(listening.withTimeLimit(Duration.ZERO), null, Checkpoint.at(file));
    assertThat(cut.path()).hasSize(1);
    assertThat(notices).singleElement().asString().contains("cut short");
    assertThat(file).doesNotExist();

    var cancellation = new Cancellation();
    Settings cancelled =
        SETTINGS.withCancellation(cancellation).withListener(first -> cancellation.cancel());
    CompletedMatrix matrix = RegularizationPath.of(NOISY, PLAIN, 2, 3, 4).solve(cancelled);
    assertThat(matrix.path()).map(PathStep::regularization).containsExactly(4.0, 2.0);
    assertThat(matrix.solution().status()).isEqualTo(Status.INTERRUPTED);
  }

  @Test
  void aSearchResumesItsLastSolve(@TempDir Path folder) throws IOException {
    RegularizationPath path = RegularizationPath.automatic(NOISY, PLAIN);
    Checkpoint checkpoint = Checkpoint.at(folder.resolve("run.npz"));
    assertThat(path.solve(SETTINGS, null, checkpoint).solution().iterations()).isPositive();
    assertThat(path.solve(SETTINGS, null, checkpoint).solution().iterations()).isZero();
  }

  @Test
  void badArgumentsAreRefused() {
    Observations few = PlantedMatrix.random(3, 3, 1, 9, 0, 1).observations();
    assertThatIllegalArgumentException().isThrownBy(() -> RegularizationPath.of(few, PLAIN));
    assertThatIllegalArgumentException().isThrownBy(() -> RegularizationPath.of(few, PLAIN, 1, 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RegularizationPath.of(few, PLAIN.withNoise(Noise.bound(1)), 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RegularizationPath.automatic(few, PLAIN))
        .withMessageContaining("at least 10");
  }

  private static double error(CompletedMatrix matrix) {
    return matrix.errorAgainst(PLANTED.left(), PLANTED.right());
  }

  private static Observations withValues(IntToDoubleFunction value) {
    return Observations.of(
        50,
        60,
        IntStream.range(0, NOISY.count()).map(NOISY::row).toArray(),
        IntStream.range(0, NOISY.count()).map(NOISY::column).toArray(),
        IntStream.range(0, NOISY.count()).mapToDouble(value).toArray());
  }
}
