package dev.thincone;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Method;
import dev.thincone.core.internal.Recorder;
import dev.thincone.core.internal.judge.Fingerprint;
import dev.thincone.core.internal.kernel.Norms;
import dev.thincone.core.internal.model.PointData;
import dev.thincone.core.internal.model.ProblemData;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.NpzReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A checkpoint's file: the arrays of any point, with the problem's fingerprint and a method's
 * state.
 */
final class CheckpointArchive {
  private static final int VERSION = 1;

  private final Path file;
  private final ProblemData problem;
  private final Fingerprint fingerprint;

  CheckpointArchive(Path file, ProblemData problem) {
    this.file = file;
    this.problem = problem;
    fingerprint = Fingerprint.of(problem);
  }

  Recorder.Snapshot read() throws IOException {
    try (NpzReader archive = NpzReader.open(file)) {
      if (!archive.has("checkpoint_version")) {
        throw archive.error("this archive is no checkpoint");
      }
      int version = archive.integers("checkpoint_version", 1, Integer.MAX_VALUE)[0];
      if (version > VERSION) {
        throw archive.error("checkpoint version " + version + " needs a later release of Thincone");
      }
      if (!fingerprint.matches(archive.reals("fingerprint", NpzReader.ANY).values())) {
        throw archive.error("this is the checkpoint of another problem");
      }
      int[] letters = archive.integers("method", 'a', 'z', NpzReader.ANY);
      String label = new String(letters, 0, letters.length);
      Method method =
          Arrays.stream(Method.values())
              .filter(known -> known.label().equals(label))
              .findAny()
              .orElse(Method.AUTO);
      return new Recorder.Snapshot(
          method,
          PointData.of(BlockArchive.read(problem, archive)),
          archive.reals("state", NpzReader.ANY).values());
    } catch (InputException refusal) {
      throw new InputException(
          file,
          refusal.reason() + "; it is left as it is, so name another checkpoint or remove it");
    }
  }

  /** A point that has overflowed is not worth the one before it. */
  void write(Recorder.Snapshot snapshot) throws IOException {
    double[] state = snapshot.state();
    Stream<double[]> arrays =
        Stream.concat(
            Stream.of(state, snapshot.point().y()),
            snapshot.point().blocks().stream().map(DenseMatrix::toArray));
    if (!arrays.allMatch(array -> Double.isFinite(Norms.squared(array)))) {
      return;
    }
    String label = snapshot.method().label();
    BlockArchive.of(problem, snapshot.point())
        .integers("checkpoint_version", k -> VERSION)
        .reals("fingerprint", k -> fingerprint.values()[k], fingerprint.values().length)
        .integers("method", label::charAt, label.length())
        .reals("state", k -> state[k], state.length)
        .writeDurably(file);
  }
}
