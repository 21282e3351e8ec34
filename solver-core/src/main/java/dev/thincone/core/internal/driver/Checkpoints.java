package dev.thincone.core.internal.driver;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * Passes snapshots of the running method to the {@link Recorder} when that is due. Saving changes
 * nothing in the method, so results do not depend on when it happens.
 */
public final class Checkpoints {

  /** The name, in a saved state, of the stage's place in its method. */
  public static final String POSITION = "position";

  /** The name of an array that a saved state has if an eigenvalue was being bounded. */
  public static final String BOUND = "lanczosCurrent";

  private final Recorder recorder;
  private Supplier<Optional<Snapshot>> source = Optional::empty;
  private Supplier<MethodState> bound = MethodState::new;
  private int position;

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
  }

  /** Called from a method's inner loop, wherever it has made progress and could be resumed. */
  public void offer() {
    bound = MethodState::new;
    saveIfDue();
  }

  /** Called while an eigenvalue is bounded at the point that was offered last. */
  public void offerBound(Supplier<MethodState> recurrence) {
    bound = recurrence;
    saveIfDue();
  }

  /** The state of a bound that was left unfinished, which is then forgotten; it may be empty. */
  public MethodState takeBound() {
    MethodState taken = bound.get();
    bound = MethodState::new;
    return taken;
  }

  /** Makes a checkpoint's unfinished bound the next to be taken, and tells whether it has one. */
  public boolean resumeBound(MethodState saved) {
    var recurrence = new MethodState();
    saved.names().stream()
        .filter(name -> name.startsWith("lanczos"))
        .forEach(name -> recurrence.put(name, saved.array(name)));
    bound = () -> recurrence;
    return saved.names().contains(BOUND);
  }

  private void saveIfDue() {
    if (recorder.isDue(true)) {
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
    recorder.save(() -> source.get().map(this::completed));
  }

  /**
   * Marks later snapshots with the running stage's place in its method, which may repeat a name.
   */
  public void setPosition(int place) {
    position = place;
  }

  private Snapshot completed(Snapshot snapshot) {
    MethodState recurrence = bound.get();
    recurrence.names().forEach(name -> snapshot.state().put(name, recurrence.array(name)));
    snapshot.state().put(POSITION, position);
    return snapshot;
  }
}
