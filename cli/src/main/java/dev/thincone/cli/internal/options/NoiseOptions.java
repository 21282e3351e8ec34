package dev.thincone.cli.internal.options;

import dev.thincone.Noise;
import dev.thincone.PhaseRetrieval;
import dev.thincone.cli.internal.process.Refusals;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.PhaseData;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.datasets.internal.peers.OutputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of completion and phase retrieval that allow for noise. */
public final class NoiseOptions {
  @Option(
      names = "--noise-bound",
      paramLabel = "DELTA",
      description = "Fits the data only to a Euclidean error of DELTA.")
  private @Nullable Double bound;

  @Option(
      names = {"--regularization", "--regularisation"},
      paramLabel = "LAMBDA",
      description =
          "Adds the squared error over 2 LAMBDA to the objective, in place of an exact fit."
              + " complete also takes a list such as 5,10,20, or auto to choose by validation.")
  private @Nullable String weights;

  public Noise noise() {
    if (isPath()) {
      throw new IllegalArgumentException(
          "--regularization takes one number here, not '"
              + weights
              + "'; only complete takes a list or auto");
    }
    if (bound != null) {
      return Noise.bound(bound);
    }
    return weights == null ? Noise.none() : Noise.regularization(number(weights));
  }

  /** Like {@link #noise()}; without either option, the weight that a solution's archive records. */
  public Noise noise(Path solution, Consumer<String> notes) throws IOException {
    OptionalDouble recorded =
        bound == null && weights == null ? recordedWeight(solution, notes) : OptionalDouble.empty();
    return recorded.isPresent() ? Noise.regularization(recorded.getAsDouble()) : noise();
  }

  /** The weight of a Lasso: that after {@code --regularization}, or else the recorded one. */
  public double lassoWeight(Path solution, Consumer<String> notes) throws IOException {
    if (weights != null) {
      return number(weights);
    }
    return recordedWeight(solution, notes)
        .orElseThrow(
            () ->
                new InputException(
                    solution,
                    "records no weight; give the one that it was solved with as --regularization"));
  }

  private static OptionalDouble recordedWeight(Path solution, Consumer<String> notes)
      throws IOException {
    if (!OutputFiles.read(solution).isEmpty()) {
      return OptionalDouble.empty();
    }
    try (NpzReader archive = NpzReader.open(solution)) {
      if (!archive.has("regularization")) {
        return OptionalDouble.empty();
      }
      double weight = archive.reals("regularization").values()[0];
      if (!(weight >= 0)) {
        throw archive.error("its 'regularization' is negative");
      }
      notes.accept(
          "measured with the regularization that the solution records, "
              + Report.text("regularization", weight));
      return OptionalDouble.of(weight);
    }
  }

  /** Whether the options ask for several weights, or for a search. */
  public boolean isPath() {
    if (bound != null && weights != null) {
      throw new IllegalArgumentException("give --noise-bound or --regularization, not both");
    }
    return isSearch() || (weights != null && weights.contains(","));
  }

  public boolean isSearch() {
    return "auto".equalsIgnoreCase(weights);
  }

  /** The values of λ in the list after {@code --regularization}. */
  public double[] weights() {
    return Arrays.stream(String.valueOf(weights).split(",", -1))
        .mapToDouble(this::number)
        .toArray();
  }

  private double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "--regularization takes a number, or for complete a list such as 5,10,20 or auto; not '"
              + weights
              + "'",
          e);
    }
  }

  public PhaseRetrieval phaseRetrieval(Path file) throws IOException {
    Noise noise = noise();
    PhaseData data = PhaseData.read(file);
    try {
      return PhaseRetrieval.of(data, noise);
    } catch (IllegalArgumentException e) {
      throw Refusals.blaming(file, e);
    }
  }
}
