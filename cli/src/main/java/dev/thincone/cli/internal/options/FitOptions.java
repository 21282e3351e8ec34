package dev.thincone.cli.internal.options;

import dev.thincone.CompletionOptions;
import dev.thincone.datasets.Observations;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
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

  @Option(
      names = "--wide",
      description =
          "For complete: takes the table for the matrix itself, with gaps, and not for a list of entries.")
  private boolean wide;

  /** Reads the entries to fit. */
  public Observations observations(InputOptions input, Path file, Consumer<String> notes)
      throws IOException {
    return input.observations(file, wide, notes);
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
