package dev.thincone.cli.internal.options;

import dev.thincone.cli.internal.process.Outputs;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.internal.phase.Signals;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to do with a recovered signal, however it was found. */
public final class SignalOptions {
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

  public void requireWritable() throws IOException {
    Outputs.require(image, "--image", "png", "jpg", "jpeg");
  }

  /** Reads the true signal, if one was named; it must have this many entries. */
  public void readTruth(int length) throws IOException {
    if (truthFile == null) {
      return;
    }
    try (NpzReader archive = NpzReader.open(truthFile)) {
      truth = archive.array("x").complexValues();
      if (truth.length != 2 * length) {
        throw archive.error(
            "'x' has " + truth.length / 2 + " entries, but the signal has " + length);
      }
    }
  }

  /** Reports the signal's error and writes its image, as far as they were asked for. */
  public void deliver(double[] signal, int[] shape, Report report) throws IOException {
    if (truth.length > 0) {
      report.add("recovery_error", Signals.error(signal, truth));
    }
    if (image != null) {
      Signals.writeImage(image, signal, shape);
    }
  }
}
