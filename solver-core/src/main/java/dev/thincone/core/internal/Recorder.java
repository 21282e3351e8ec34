package dev.thincone.core.internal;

import dev.thincone.core.Method;
import dev.thincone.core.internal.problem.PointData;
import java.util.Optional;
import java.util.function.Supplier;

/** What a solve tells, and is told, in order to outlive its process. */
public interface Recorder {
  /** Keeps nothing. */
  Recorder NONE = new Recorder() {};

  /**
   * Where a method stands.
   *
   * @param state what else it needs to go on as it would have; it must also do without
   */
  record Snapshot(Method method, PointData point, double[] state) {}

  /** Called after each outer iteration; {@code last} if a limit ends the solve there. */
  default void offer(Supplier<Snapshot> snapshot, boolean last) {}

  /** The method that an earlier process was running, if any. */
  default Optional<Method> resumedMethod() {
    return Optional.empty();
  }

  /** That method's state, the first time that it asks; otherwise none. */
  default double[] takeState(Method method) {
    return new double[0];
  }
}
