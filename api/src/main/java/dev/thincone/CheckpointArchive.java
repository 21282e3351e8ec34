package dev.thincone;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.Snapshot;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.judge.Fingerprint;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.Predecessor;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.datasets.internal.npz.NpzWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A checkpoint's file: the arrays of any point, with the problem's fingerprint, the stage and its
 * state. The state's arrays are called {@code state_NAME}, and {@code state_names} lists them. A
 * file without that list has its state in one array, {@code state}, whose length tells its meaning.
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

  Snapshot read() throws IOException {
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
      String label = text(archive, "method");
      Method method =
          Arrays.stream(Method.values())
              .filter(known -> known.label().equals(label))
              .findAny()
              .orElse(Method.AUTO);
      if (carriedOver != null) {
        return new Snapshot(method, null, carriedOver, new MethodState());
      }
      PointData point = PointData.of(BlockArchive.read(problem, archive));
      if (!archive.has("state_names")) {
        return new Snapshot(method, null, point, migrate(method, reals(archive, "state")));
      }
      var state = new MethodState();
      for (String name : text(archive, "state_names").split(",", -1)) {
        if (!name.isEmpty()) {
          state.put(name, reals(archive, "state_" + name));
        }
      }
      String name = text(archive, "stage");
      StageName stage =
          Arrays.stream(StageName.values())
              .filter(known -> known.name().equals(name))
              .findAny()
              .orElse(null);
      return new Snapshot(
          method, stage, point, stage == null && !name.isEmpty() ? new MethodState() : state);
    } catch (InputException refusal) {
      throw new InputException(
          file,
          refusal.reason() + "; it is left as it is, so name another checkpoint or remove it");
    }
  }

  /** Names the numbers of a state that is one array. */
  private static MethodState migrate(Method method, double[] old) {
    var state = new MethodState();
    if (method == Method.IPM && old.length > 0) {
      return state.put("path", old);
    }
    List<String> schedule = List.of("penalty", "accuracy", "ceiling", "lastPrimal", "lastDual");
    List<String> names = old.length == 1 ? List.of("sweeps") : schedule;
    if (method == Method.LOWRANK && old.length == names.size()) {
      IntStream.range(0, old.length).forEach(k -> state.put(names.get(k), old[k]));
    }
    return state;
  }

  private static double[] reals(NpzReader archive, String name) throws InputException {
    return archive.reals(name, NpzReader.ANY).values();
  }

  private static String text(NpzReader archive, String name) throws InputException {
    int[] letters = archive.integers(name, ' ', '~', NpzReader.ANY);
    return new String(letters, 0, letters.length);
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
  void write(Snapshot snapshot) throws IOException {
    MethodState state = snapshot.state();
    Stream<double[]> arrays =
        Stream.concat(
            Stream.concat(
                state.names().stream().map(state::array), Stream.of(snapshot.point().y())),
            snapshot.point().blocks().stream().map(DenseMatrix::toArray));
    if (!arrays.allMatch(array -> Double.isFinite(Norms.squared(array)))) {
      return;
    }
    String label = snapshot.method().label();
    String stage = snapshot.stage() == null ? "" : snapshot.stage().name();
    String names = String.join(",", state.names());
    NpzWriter writer =
        BlockArchive.of(problem, snapshot.point())
            .integers("checkpoint_version", k -> VERSION)
            .reals("fingerprint", k -> fingerprint.values()[k], fingerprint.values().length)
            .integers("method", label::charAt, label.length())
            .reals("state", k -> 0, 0)
            .integers("stage", stage::charAt, stage.length())
            .integers("state_names", names::charAt, names.length());
    for (String name : state.names()) {
      double[] values = state.array(name);
      writer.reals("state_" + name, k -> values[k], values.length);
    }
    writer.writeDurably(file);
  }
}
