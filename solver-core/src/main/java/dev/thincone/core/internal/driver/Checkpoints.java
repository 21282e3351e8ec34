package dev.thincone.core.internal.driver;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * Passes snapshots of the running method to the {@link Recorder} when that is due. Saving changes
 * nothing in the method, so results do not depend on when it happens.
 */
public final class Checkpoints {

  private final Recorder recorder;
  private Supplier<Optional<Snapshot>> source = Optional::empty;
  private boolean unsaved;

  /** Follows no method yet. */
  public Checkpoints(Recorder recorder) {
    this.recorder = recorder;
  }

  /** The store. */
  public Recorder recorder() {
    return recorder;
  }

  /** Takes later snapshots from this source. */
  public void follow(Supplier<Optional<Snapshot>> snapshots) {
    source = snapshots;
    unsaved = false;
  }

  /** Called from a method's inner loop, wherever it has made progress and could be resumed. */
  public void offer() {
    unsaved = true;
    poll();
  }

  /** Called during long work that leaves the method as it is, such as a bound on an eigenvalue. */
  public void poll() {
    if (unsaved && recorder.isDue(true)) {
      save();
    }
  }

  void endIteration() {
    if (recorder.isDue(false)) {
      save();
    }
  }

  /** Saves, whether or not that is due. */
  public void save() {
    unsaved = false;
    recorder.save(source);
  }
}
