package dev.thincone.cli;

import dev.thincone.Noise;
import dev.thincone.PhaseRetrieval;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.PhaseData;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of completion and phase retrieval that allow for noise. */
final class NoiseOptions {
  @Option(
      names = "--noise-bound",
      paramLabel = "DELTA",
      description = "Fits the data only to a Euclidean error of DELTA.")
  private @Nullable Double bound;

  @Option(
      names = {"--regularization", "--regularisation"},
      paramLabel = "LAMBDA",
      description =
          "Adds the squared error over 2 LAMBDA to the objective, in place of an exact fit.")
  private @Nullable Double weight;

  Noise noise() {
    if (bound != null && weight != null) {
      throw new IllegalArgumentException("give --noise-bound or --regularization, not both");
    }
    if (bound != null) {
      return Noise.bound(bound);
    }
    return weight == null ? Noise.none() : Noise.regularization(weight);
  }

  PhaseRetrieval phaseRetrieval(Path file) throws IOException {
    Noise noise = noise();
    PhaseData data = PhaseData.read(file);
    try {
      return PhaseRetrieval.of(data, noise);
    } catch (IllegalArgumentException e) {
      throw new InputException(file, String.valueOf(e.getMessage()));
    }
  }
}
