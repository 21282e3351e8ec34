package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.datasets.PlantedSignal;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.datasets.internal.npz.NpzWriter;
import dev.thincone.datasets.internal.phase.GrayImage;
import dev.thincone.datasets.internal.phase.Intensities;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code phase --loss} and {@code verify --loss}, on intensities rounded to whole numbers. */
class PhaseLossTest {
  private static final int LENGTH = 40;
  private static final int MASKS = 10;

  @TempDir Path folder;

  private Intensities exact;
  private Path input;
  private Path truth;

  @BeforeEach
  void writeCounts() throws IOException {
    PlantedSignal planted = PlantedSignal.random(LENGTH, MASKS, 0, 1);
    exact = (Intensities) planted.data();
    input = folder.resolve("counts.npz");
    truth = folder.resolve("truth.npz");
    counts(0).write(input);
    double[] signal = planted.signal();
    new NpzWriter().complexes("x", k -> signal[k], LENGTH).write(truth);
  }

  @Test
  void aSettledFitIsWrittenVerifiedAndResumed() throws IOException {
    Path out = folder.resolve("fit.npz");
    Path image = folder.resolve("fit.png");
    Path plot = folder.resolve("plot.png");
    Invocation run = fit("--out", out, "--image", image, "--plot", plot);
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.json())
        .containsEntry("status", "stationary")
        .containsEntry("degrees_of_freedom", String.valueOf(MASKS * LENGTH - 2 * LENGTH + 1))
        .containsKeys("method", "primal_residual", "dual_residual", "gap", "rank", "seconds");
    assertThat(run.number("stationarity")).isLessThan(1e-5);
    assertThat(run.number("recovery_error")).isLessThan(0.02);
    assertThat(run.number("dual_objective"))
        .isPositive()
        .isLessThan(run.number("primal_objective"));
    assertThat(run.err()).contains("poisson loss", "stationarity");
    assertThat(plot).isNotEmptyFile();
    assertThat(GrayImage.read(image).width()).isEqualTo(LENGTH);
    try (NpzReader archive = NpzReader.open(out)) {
      assertThat(archive.array("U").shape()).containsExactly(LENGTH, 1);
      assertThat(archive.array("x").shape()).containsExactly(LENGTH);
      assertThat(archive.array("y").shape()).containsExactly(MASKS, LENGTH);
    }

    Invocation verified = Invocation.of("verify", input, out, "--loss", "poisson", "--json");
    assertThat(verified.code()).isZero();
    assertThat(verified.json()).containsEntry("status", "stationary");
    assertThat(verified.number("gap")).isCloseTo(run.number("gap"), within(0.02));
    Invocation other = Invocation.of("verify", input, out, "--loss", "least-squares", "--json");
    assertThat(other.code()).isOne();
    assertThat(other.json()).containsEntry("status", "not_stationary");
    assertThat(fit("--warm-start", out).number("iterations")).isLessThanOrEqualTo(1);
    assertThat(fit("--warm-start", truth).code()).isZero();
  }

  @Test
  void limitsExitWithFourAndACheckpointGoesOn() {
    Path checkpoint = folder.resolve("saved.npz");
    assertThat(fit("--time-limit", 0).json()).containsEntry("status", "time_limit");
    assertThat(fit("--iteration-limit", 1, "--checkpoint", checkpoint).code()).isEqualTo(4);
    Invocation resumed = fit("--checkpoint", checkpoint);
    assertThat(resumed.code()).isZero();
    assertThat(resumed.json().get("note")).contains("resumed");
    Invocation.of("phase", input, "--checkpoint", checkpoint, "--quiet")
        .assertRefused("another problem");
  }

  @Test
  void weightsOfZeroLeaveAHotPixelOut() throws IOException {
    counts(10_000).write(input);
    Invocation spoiled = fit();
    assertThat(spoiled.number("recovery_error")).isGreaterThan(0.2);
    assertThat(spoiled.json().get("note")).contains("deviance is too high");

    Path table = Files.writeString(folder.resolve("weights.csv"), "0\n" + "1\n".repeat(LENGTH - 1));
    assertThat(fit("--weights", table).number("recovery_error")).isLessThan(0.02);
    counts(10_000).reals("weights", k -> Math.min(1, k % LENGTH), MASKS, LENGTH).write(input);
    assertThat(fit().json()).containsEntry("weighted", "true");
    assertThat(fit().number("recovery_error")).isLessThan(0.02);
    fit("--weights", Files.writeString(table, "1\n2\n")).assertRefused("weights.csv", "2 weights");
  }

  @Test
  void whatAFitCannotDoIsRefused() {
    fit("--noise-bound", 1).assertRefused("--noise-bound", "--loss");
    fit("--regularisation", 1).assertRefused("--regularization", "--loss");
    fit("--trace-bound", 1).assertRefused("--trace-bound");
    fit("--certify").assertRefused("--certify");
    fit("--method", "hallar").assertRefused("hallar");
    fit("--out", folder.resolve("fit.sol")).assertRefused("fit.sol");
    Invocation.of("phase", input, "--loss", "huber").assertRefused("huber", "least-squares");
    Invocation.of("phase", input, "--weights", truth).assertRefused("--weights needs --loss");
    Invocation.of("verify", input, truth, "--loss", "poisson", "--as", "theta")
        .assertRefused("--loss is for phase");
  }

  @Test
  void phaseLiftOnCountsAdvisesTheLossAtOnce() {
    assertThat(Invocation.of("phase", input, "--time-limit", 0).err())
        .startsWith("note: ")
        .contains("--loss poisson");
    assertThat(Invocation.of("phase", input, "--time-limit", 0, "--noise-bound", 9).err())
        .contains("shrinks", "--loss poisson");
  }

  @ParameterizedTest
  @CsvSource({"1e-300, 1", "0.05, 1", "0.8, 0.8", "300, 1", "0, 0"})
  void imagesAreScaledUnlessTheyCanBeSeen(double peak, double written) throws IOException {
    Path file = folder.resolve("image.png");
    new GrayImage(1, 3, new double[] {0, peak / 2, peak}).write(file);
    assertThat(GrayImage.read(file).pixels())
        .containsExactly(new double[] {0, written / 2, written}, within(1 / 255.0));
  }

  /** The rounded intensities, with so many more counts in the first pixel of each pattern. */
  private NpzWriter counts(double hot) {
    return new NpzWriter()
        .complexes("masks", k -> exact.coefficients()[k], MASKS, LENGTH)
        .reals("b", k -> Math.rint(exact.b()[k]) + (k % LENGTH == 0 ? hot : 0), MASKS, LENGTH);
  }

  private Invocation fit(Object... options) {
    Stream<Object> command =
        Stream.of("phase", input, "--loss", "poisson", "--truth", truth, "--json");
    return Invocation.of(Stream.concat(command, Arrays.stream(options)).toArray());
  }
}
