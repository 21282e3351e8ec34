package dev.thincone.core.internal.driver;

import java.util.Optional;
import java.util.function.Supplier;

/** The store of a solve's checkpoint. */
public interface Recorder {

  /** Keeps nothing. */
  Recorder NONE = new Recorder() {};

  /** Whether a snapshot should be saved now, at the end of an outer iteration or within one. */
  default boolean isDue(boolean withinIteration) {
    return false;
  }

  /** Replaces the checkpoint, unless there is no snapshot. */
  default void save(Supplier<Optional<Snapshot>> snapshot) {}

  /** Where an earlier process has left this solve, the first time that it is asked for. */
  default Optional<Snapshot> takeResumed() {
    return Optional.empty();
  }
}
