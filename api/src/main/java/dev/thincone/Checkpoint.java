package dev.thincone;

import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.ProgressListener;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.Recorder;
import dev.thincone.core.internal.driver.Snapshot;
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
 * <p>The file is replaced whole or not at all: about once in every interval, also within an outer
 * iteration; when a limit or a cancellation ends the solve, and at an optimum. Instances are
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
    Snapshot resumed = Files.exists(file) ? archive.read() : null;
    AtomicFile.requireWritable(file);
    if (resumed != null) {
      settings.listener().onNotice("resumed from " + file);
    }
    var saver = new Saver(archive, resumed, settings.listener());
    try (var context = new SolveContext(settings, saver)) {
      Solution solution =
          new Solvers(problem, context).solve(resumed == null ? start : resumed.point());
      if (solution.status().isOptimal()) {
        PointData point = PointData.of(solution.point());
        saver.save(
            () -> Optional.of(new Snapshot(solution.method(), null, point, new MethodState())));
      }
      return solution;
    }
  }

  private final class Saver implements Recorder {
    /**
     * Within an iteration, the solve runs at least this many times as long as the last save took.
     */
    private static final int WORK_PER_SAVE = 3;

    private final CheckpointArchive archive;
    private final ProgressListener listener;
    private @Nullable Snapshot resumed;
    private long lastSave = System.nanoTime();
    private long lastChance = lastSave;
    private long saveNanos;
    private boolean failing;

    Saver(CheckpointArchive archive, @Nullable Snapshot resumed, ProgressListener listener) {
      this.archive = archive;
      this.resumed = resumed;
      this.listener = listener;
    }

    /** Also if the next chance would come too late, taking it to be as far off as the last. */
    @Override
    public boolean isDue(boolean withinIteration) {
      long now = System.nanoTime();
      long unsaved = now - lastSave;
      Duration atNextChance = Duration.ofNanos(unsaved + now - lastChance);
      lastChance = now;
      return atNextChance.compareTo(interval) >= 0
          && (!withinIteration || unsaved >= WORK_PER_SAVE * saveNanos);
    }

    @Override
    public void save(Supplier<Optional<Snapshot>> snapshot) {
      long begun = System.nanoTime();
      snapshot.get().ifPresent(this::write);
      lastSave = System.nanoTime();
      lastChance = lastSave;
      saveNanos = lastSave - begun;
    }

    @Override
    public Optional<Snapshot> takeResumed() {
      Optional<Snapshot> taken = Optional.ofNullable(resumed);
      resumed = null;
      return taken;
    }

    private void write(Snapshot snapshot) {
      try {
        archive.write(snapshot);
        failing = false;
      } catch (IOException e) {
        if (!failing) {
          listener.onNotice(e.getMessage() + "; the solve goes on without this checkpoint");
        }
        failing = true;
      }
    }
  }
}
