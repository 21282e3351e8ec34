package dev.thincone;

import dev.thincone.core.ProgressListener;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.Fingerprint;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.AtomicFile;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.datasets.internal.npz.NpzWriter;
import dev.thincone.internal.phase.FitJudge;
import dev.thincone.internal.phase.FitProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** The checkpoint of one {@link PhaseFit}: its signal, and a fingerprint of data and loss. */
final class FitCheckpoint {
  private static final int VERSION = 1;

  private final Path file;
  private final Duration interval;
  private final int length;
  private final Fingerprint fingerprint;
  private final ProgressListener listener;
  private long lastSave = System.nanoTime();
  private boolean failing;

  FitCheckpoint(Checkpoint checkpoint, FitProblem problem, ProgressListener listener) {
    file = checkpoint.file();
    interval = checkpoint.interval();
    length = problem.length();
    fingerprint = fingerprint(problem);
    this.listener = listener;
  }

  /** The saved signal, if the file exists. The file must be writable in any case. */
  Optional<double[]> resume() throws IOException {
    Optional<double[]> signal = Files.exists(file) ? Optional.of(read()) : Optional.empty();
    AtomicFile.requireWritable(file);
    signal.ifPresent(unused -> listener.onNotice("resumed from " + file));
    return signal;
  }

  /** Saves the signal if the interval has passed. */
  void offer(Supplier<double[]> signal) {
    if (Duration.ofNanos(System.nanoTime() - lastSave).compareTo(interval) >= 0) {
      save(signal.get());
    }
  }

  /** Saves the signal; a failure is a notice. */
  void save(double[] signal) {
    try {
      new NpzWriter()
          .integers("checkpoint_version", k -> VERSION)
          .reals("fingerprint", k -> fingerprint.values()[k], fingerprint.values().length)
          .complexes("x", k -> signal[k], length)
          .writeDurably(file);
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        listener.onNotice(e.getMessage() + "; the fit goes on without this checkpoint");
      }
      failing = true;
    }
    lastSave = System.nanoTime();
  }

  private double[] read() throws IOException {
    try (NpzReader archive = NpzReader.open(file)) {
      if (!archive.has("checkpoint_version")) {
        throw archive.error("this archive is no checkpoint");
      }
      int version = archive.integers("checkpoint_version", 1, Integer.MAX_VALUE)[0];
      if (version > VERSION) {
        throw archive.error("checkpoint version " + version + " needs a later release of Thincone");
      }
      if (!fingerprint.matches(archive.reals("fingerprint", NpzReader.ANY).values())) {
        throw archive.error("this is the checkpoint of another problem or loss");
      }
      return archive.shaped("x", length).complexValues();
    } catch (InputException refusal) {
      throw new InputException(
          file,
          refusal.reason() + "; it is left as it is, so name another checkpoint or remove it");
    }
  }

  /**
   * The sizes, and the measures of a fixed pseudo-random signal. Saved checkpoints hold these, so
   * their definition must not change.
   */
  private static Fingerprint fingerprint(FitProblem problem) {
    var random = new SplittableRandom(0);
    double[] probe = random.doubles(2L * problem.length()).map(part -> 2 * part - 1).toArray();
    double data = 0;
    for (int k = 0; k < problem.count(); k++) {
      data += random.nextDouble() * problem.loss().weights()[k] * Math.abs(problem.loss().b()[k]);
    }
    try (var context = new SolveContext(Settings.defaults().withThreads(1))) {
      double loss = new FitJudge(problem, context).primal(List.of(probe)).loss();
      return new Fingerprint(
          new double[] {problem.length(), problem.count(), data, Double.isFinite(loss) ? loss : 0});
    }
  }
}
