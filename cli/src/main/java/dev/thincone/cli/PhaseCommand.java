package dev.thincone.cli;

import dev.thincone.Application;
import dev.thincone.PhaseRetrieval;
import dev.thincone.core.Settings;
import dev.thincone.datasets.internal.NpzReader;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code thincone phase}. */
@Command(description = "Recovers a signal or an image from the magnitudes of its measurements.")
final class PhaseCommand extends SolvingCommand<PhaseRetrieval.Answer> {
  @Parameters(
      paramLabel = "FILE",
      description = "An .npz archive of 'masks' and 'b', or of 'A' and 'b'.")
  private Path file = Path.of("");

  @Mixin private NoiseOptions noise = new NoiseOptions();

  @Option(
      names = "--image",
      paramLabel = "FILE",
      description = "Writes the recovered image, as PNG or JPEG.")
  private @Nullable Path image;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description = "Reports the error against an archive of the true 'x'.")
  private @Nullable Path truthFile;

  private double[] truth = {};

  PhaseCommand(Console console) {
    super(console);
  }

  @Override
  Application<PhaseRetrieval.Answer> load(Settings settings) throws IOException {
    Outputs.require(image, "--image", "png", "jpg", "jpeg");
    PhaseRetrieval retrieval = noise.phaseRetrieval(file);
    if (truthFile != null) {
      try (NpzReader archive = NpzReader.open(truthFile)) {
        truth = archive.array("x").complexValues();
        if (truth.length != 2 * retrieval.problem().order(0)) {
          throw archive.error(
              "'x' has "
                  + truth.length / 2
                  + " entries, but the signal has "
                  + retrieval.problem().order(0));
        }
      }
    }
    return retrieval;
  }

  @Override
  void finish(PhaseRetrieval.Answer answer, Report report) throws IOException {
    if (truth.length > 0) {
      report.add("recovery_error", answer.errorAgainst(truth));
    }
    if (image != null) {
      answer.writeImage(image);
    }
  }
}
