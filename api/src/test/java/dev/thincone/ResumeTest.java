package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thincone.core.Cancellation;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.Progress;
import dev.thincone.core.ProgressListener;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.Observations;
import dev.thincone.datasets.PlantedMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A checkpoint from the middle of an outer iteration keeps the work that was done. */
class ResumeTest {
  private static final Settings SETTINGS = Settings.defaults().withThreads(1);

  @TempDir Path folder;

  private static final class Killed extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Each problem, and after what fraction of its passes it is killed. */
  static Stream<Arguments> problems() {
    Observations clean = PlantedMatrix.random(300, 300, 3, 30_000, 0, 1).observations();
    Observations noisy = PlantedMatrix.random(90, 120, 3, 4000, 0.5, 1).observations();
    var regularised = CompletionOptions.defaults().withNoise(Noise.regularization(2));
    return Stream.concat(
        Stream.of(
                Theta.of(Graph.random(200, 1200, 1)).problem(),
                Theta.of(Graph.random(400, 900, 2)).problem(),
                MaxCut.of(Graph.random(600, 3000, 1)).problem(),
                MaxCut.of(Graph.random(900, 1000, 2)).problem(),
                Completion.of(noisy, regularised).problem())
            .flatMap(
                problem ->
                    Stream.of(Arguments.of(problem, 1.0 / 3), Arguments.of(problem, 2.0 / 3))),
        Stream.of(Arguments.of(Completion.of(clean).problem(), 0.15)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("problems")
  void aResumeRepeatsLittle(Problem problem, double fraction) throws IOException {
    Solution fresh = Thincone.solve(problem, SETTINGS);
    long done = (long) (fraction * fresh.passes());
    Checkpoint checkpoint = Checkpoint.at(folder.resolve("run.npz"));
    assertThatThrownBy(() -> checkpoint.solve(problem, killedAfterSaving(done)))
        .isInstanceOf(Killed.class);

    Solution resumed = checkpoint.solve(problem, SETTINGS);
    assertThat(resumed.status()).isEqualTo(Status.OPTIMAL);
    assertThat(resumed.stage()).isEqualTo(fresh.stage());
    assertThat((double) (done + resumed.passes())).isLessThan(1.25 * (double) fresh.passes());
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"AUTO", "IPM"})
  void theFirstIterationIsSavedBeforeItEnds(Method method) {
    Path file = folder.resolve("run.npz");
    var listener =
        new ProgressListener() {
          @Override
          public void onProgress(Progress progress) {
            throw new AssertionError("an iteration ended before anything was saved");
          }

          @Override
          public void onPass(long passes) {
            if (Files.exists(file)) {
              throw new Killed();
            }
          }
        };
    Problem problem = MaxCut.of(Graph.random(40, 200, 1)).problem();
    Settings settings = SETTINGS.withMethod(method).withListener(listener);
    assertThatThrownBy(
            () -> Checkpoint.at(file).withInterval(Duration.ZERO).solve(problem, settings))
        .isInstanceOf(Killed.class);
  }

  /** Cancels at this pass, and lets nothing happen after the save that follows. */
  private Settings killedAfterSaving(long pass) {
    var cancellation = new Cancellation();
    return SETTINGS
        .withCancellation(cancellation)
        .withListener(
            new ProgressListener() {
              @Override
              public void onProgress(Progress progress) {}

              @Override
              public void onPass(long passes) {
                if (Files.exists(folder.resolve("run.npz"))) {
                  throw new Killed();
                }
                if (passes >= pass) {
                  cancellation.cancel();
                }
              }
            });
  }
}
