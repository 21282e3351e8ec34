package dev.thincone;

import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.ProgressListener;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.Recorder;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.AtomicFile;
import dev.thincone.internal.plan.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A file in which a solve saves its progress, and from which the same solve resumes.
 *
 * <pre>{@code
 * Solution solution = Checkpoint.at(Path.of("run.npz")).solve(problem, settings);
 * }</pre>
 *
 * <p>The file is replaced whole or not at all: after the first outer iteration that ends an
 * interval, when a limit or a cancellation ends the solve, and at an optimum. Instances are
 * immutable.
 */
public final class Checkpoint {
  private static final Duration USUAL_INTERVAL = Duration.ofMinutes(1);

  private final Path file;
  private final Duration interval;

  private Checkpoint(Path file, Duration interval) {
    this.file = file;
    this.interval = interval;
  }

  /** A checkpoint that is saved once a minute. */
  public static Checkpoint at(Path file) {
    return new Checkpoint(Objects.requireNonNull(file), USUAL_INTERVAL);
  }

  /** Sets the interval, which must not be negative. */
  public Checkpoint withInterval(Duration interval) {
    Checks.that(!interval.isNegative(), "the checkpoint interval must not be negative", interval);
    return new Checkpoint(file, interval);
  }

  /**
   * Resumes from the file if it exists, and else solves from scratch. If a save fails, the listener
   * gets a notice, the old file stays, and the solve goes on.
   *
   * @throws InputException if the file is damaged, or no checkpoint of this problem; it is left as
   *     it is
   * @throws IOException if the file cannot be written
   */
  public Solution solve(Problem problem, Settings settings) throws IOException {
    return run(ProblemData.of(problem), settings, null);
  }

  /** The same, but from this point if the file does not exist. */
  public Solution solve(Problem problem, Settings settings, Point start) throws IOException {
    ProblemData data = ProblemData.of(problem);
    return run(data, settings, data.checked(start));
  }

  Path file() {
    return file;
  }

  Duration interval() {
    return interval;
  }

  private Solution run(ProblemData problem, Settings settings, @Nullable PointData start)
      throws IOException {
    var archive = new CheckpointArchive(file, problem);
    Recorder.Snapshot resumed = Files.exists(file) ? archive.read() : null;
    AtomicFile.requireWritable(file);
    if (resumed != null) {
      settings.listener().onNotice("resumed from " + file);
    }
    var saver = new Saver(archive, resumed, settings.listener());
    try (var context = new SolveContext(settings, saver)) {
      Solution solution =
          new Solvers(problem, context).solve(resumed == null ? start : resumed.point());
      if (solution.status().isOptimal()) {
        saver.save(
            new Recorder.Snapshot(
                solution.method(), PointData.of(solution.point()), new double[0]));
      }
      return solution;
    }
  }

  private final class Saver implements Recorder {
    private final CheckpointArchive archive;
    private final ProgressListener listener;
    private @Nullable Snapshot resumed;
    private long lastSave = System.nanoTime();
    private boolean failing;

    Saver(CheckpointArchive archive, @Nullable Snapshot resumed, ProgressListener listener) {
      this.archive = archive;
      this.resumed = resumed;
      this.listener = listener;
    }

    @Override
    public void offer(Supplier<Snapshot> snapshot, boolean last) {
      resumed = null;
      if (last || Duration.ofNanos(System.nanoTime() - lastSave).compareTo(interval) >= 0) {
        save(snapshot.get());
      }
    }

    @Override
    public Optional<Method> resumedMethod() {
      return Optional.ofNullable(resumed).map(Snapshot::method);
    }

    @Override
    public double[] takeState(Method method) {
      return resumed != null && resumed.method() == method ? resumed.state() : new double[0];
    }

    void save(Snapshot snapshot) {
      try {
        archive.write(snapshot);
        failing = false;
      } catch (IOException e) {
        if (!failing) {
          listener.onNotice(e.getMessage() + "; the solve goes on without this checkpoint");
        }
        failing = true;
      }
      lastSave = System.nanoTime();
    }
  }
}
