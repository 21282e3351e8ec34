package dev.thincone.cli.internal.options;

import dev.thincone.Completion;
import dev.thincone.CompletionOptions;
import dev.thincone.Noise;
import dev.thincone.datasets.Observations;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The options that decide which values a completion fits. */
public final class FitOptions {
  @Option(
      names = "--holdout",
      paramLabel = "SHARE",
      description =
          "Keeps this share of the entries, drawn by --seed, out of the fit to measure the error.")
  private double holdout;

  @Option(
      names = {"--center", "--centre"},
      description = "Takes the mean and row and column offsets out first, as suits ratings.")
  private boolean center;

  public Completion completion(Path file, Noise noise, long seed) throws IOException {
    return Completion.of(Observations.read(file), options(seed).withNoise(noise));
  }

  /** The options, without noise. */
  public CompletionOptions options(long seed) {
    return CompletionOptions.defaults()
        .withHoldout(holdout, seed)
        .withCentering(
            center ? CompletionOptions.Centering.OFFSETS : CompletionOptions.Centering.NONE);
  }

  public boolean centers() {
    return center;
  }
}
