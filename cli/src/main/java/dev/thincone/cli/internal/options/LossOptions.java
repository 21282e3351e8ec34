package dev.thincone.cli.internal.options;

import dev.thincone.PhaseFit;
import dev.thincone.PhaseLoss;
import dev.thincone.cli.internal.process.Refusals;
import dev.thincone.datasets.internal.io.Spool;
import dev.thincone.datasets.internal.phase.Intensities;
import dev.thincone.datasets.internal.phase.MeasurementWeights;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that fit a signal to noisy intensities, in place of solving PhaseLift. */
public final class LossOptions {
  /** The options of the conic program, which a fit would otherwise ignore. */
  private static final List<String> CONIC_OPTIONS =
      List.of("--noise-bound", "--regularization", "--trace-bound", "--certify");

  @Option(
      names = "--loss",
      paramLabel = "NAME",
      description =
          "Fits a signal to noisy intensities: poisson for photon counts, or least-squares.")
  private @Nullable String name;

  @Option(
      names = "--weights",
      paramLabel = "FILE",
      description =
          "A weight for each measurement in the loss, as an .npz archive of 'weights' or a table (default: the input's 'weights', or else 1). To verify theta or correlation: its weights.")
  private @Nullable Path weightsFile;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command = CommandSpec.create();

  /** The problem, with what a report says of it. */
  public record Loaded(PhaseFit fit, Intensities data, String loss, boolean weighted) {}

  /** Whether {@code --loss} was given. */
  public boolean isNamed() {
    return name != null;
  }

  /**
   * The file after {@code --weights}, which {@code verify} also takes for theta and correlation.
   */
  public @Nullable Path weightsFile() {
    return weightsFile;
  }

  /** Whether a fit was asked for. Throws if the options contradict each other. */
  public boolean isGiven() {
    if (name == null) {
      if (weightsFile != null) {
        throw new IllegalArgumentException("--weights needs --loss poisson or least-squares");
      }
      return false;
    }
    for (String option : CONIC_OPTIONS) {
      if (command.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new IllegalArgumentException(
            option + " is for the semidefinite program, and does not go with --loss");
      }
    }
    return true;
  }

  /** Reads the measurements and their weights. */
  public Loaded load(Path file) throws IOException {
    PhaseLoss loss = loss();
    return Spool.read(file, regular -> load(regular, loss));
  }

  private Loaded load(Path file, PhaseLoss loss) throws IOException {
    Intensities data = Intensities.read(file);
    Optional<double[]> weights =
        weightsFile == null
            ? MeasurementWeights.beside(file, data)
            : Optional.of(MeasurementWeights.read(weightsFile, data));
    try {
      PhaseFit fit = PhaseFit.of(data, weights.map(loss::withWeights).orElse(loss));
      return new Loaded(fit, data, loss.label(), weights.isPresent());
    } catch (IllegalArgumentException e) {
      throw Refusals.blaming(file, e);
    }
  }

  private PhaseLoss loss() {
    return switch (String.valueOf(name).toLowerCase(Locale.ROOT).replace('_', '-')) {
      case "poisson" -> PhaseLoss.poisson();
      case "least-squares" -> PhaseLoss.leastSquares();
      default ->
          throw new IllegalArgumentException(
              "--loss must be poisson or least-squares, but is " + name);
    };
  }
}
