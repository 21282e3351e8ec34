package dev.thincone.cli.internal.solve;

import dev.thincone.Application;
import dev.thincone.Noise;
import dev.thincone.PhaseRetrieval;
import dev.thincone.cli.internal.options.LossOptions;
import dev.thincone.cli.internal.options.NoiseOptions;
import dev.thincone.cli.internal.options.SignalOptions;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.Refusals;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Settings;
import dev.thincone.datasets.internal.phase.Intensities;
import dev.thincone.internal.phase.FitAdvice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code thincone phase}. */
@Command(description = "Recovers a signal or an image from the magnitudes of its measurements.")
public final class PhaseCommand extends SolvingCommand<PhaseRetrieval.Answer> {
  @Parameters(
      paramLabel = "FILE",
      description = "An .npz archive of 'masks' and 'b', or of 'A' and 'b'.")
  private Path file = Path.of("");

  @Mixin private LossOptions loss = new LossOptions();
  @Mixin private NoiseOptions noise = new NoiseOptions();
  @Mixin private SignalOptions signal = new SignalOptions();

  private int[] shape = {};

  public PhaseCommand(Console console) {
    super(console);
  }

  @Override
  OptionalInt runInstead(SolveRequest request) throws IOException {
    return loss.isGiven()
        ? OptionalInt.of(new FitRun(request, signal).run(loss, file))
        : OptionalInt.empty();
  }

  @Override
  Application<PhaseRetrieval.Answer> load(Settings settings, Consumer<String> notes)
      throws IOException {
    signal.requireWritable();
    Noise allowed = noise.noise();
    Intensities data = Intensities.read(file);
    shape = data.shape();
    PhaseRetrieval retrieval;
    try {
      retrieval = PhaseRetrieval.of(data, allowed);
    } catch (IllegalArgumentException e) {
      throw Refusals.blaming(file, e);
    }
    signal.readTruth(data.length());
    FitAdvice.onPhaseLift(data.b(), allowed.equals(Noise.none())).ifPresent(notes);
    return retrieval;
  }

  @Override
  void finish(PhaseRetrieval.Answer answer, Report report) throws IOException {
    signal.deliver(answer.signal(), shape, report);
  }
}
