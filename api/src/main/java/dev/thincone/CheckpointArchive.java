package dev.thincone;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.internal.Recorder;
import dev.thincone.core.internal.judge.Fingerprint;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.Predecessor;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.npz.NpzReader;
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
      double[] stored = archive.reals("fingerprint", NpzReader.ANY).values();
      PointData carriedOver = fingerprint.matches(stored) ? null : readPredecessor(archive, stored);
      int[] letters = archive.integers("method", 'a', 'z', NpzReader.ANY);
      String label = new String(letters, 0, letters.length);
      Method method =
          Arrays.stream(Method.values())
              .filter(known -> known.label().equals(label))
              .findAny()
              .orElse(Method.AUTO);
      if (carriedOver != null) {
        return new Recorder.Snapshot(method, carriedOver, new double[0]);
      }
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

  /** The point of a checkpoint that an earlier release saved for the same input. */
  private PointData readPredecessor(NpzReader archive, double[] stored) throws IOException {
    Predecessor predecessor = problem.hints().predecessor();
    if (predecessor != null && archive.hasRows("U1", predecessor.order())) {
      Problem former = predecessor.problem();
      if (problem.traceBound().isPresent()) {
        former = former.withTraceBound(problem.traceBound().getAsDouble());
      }
      if (Fingerprint.of(ProblemData.of(former)).matches(stored)) {
        return PointData.of(predecessor.translate(BlockArchive.read(former, archive)));
      }
    }
    throw archive.error("this is the checkpoint of another problem");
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
