package dev.thincone.core.internal.driver;

import dev.thincone.core.Method;
import dev.thincone.core.internal.problem.PointData;
import org.jspecify.annotations.Nullable;

/**
 * Where a solve stands, as a checkpoint holds it.
 *
 * @param stage the stage that was running; null for the method's first
 * @param point a point of the problem as given
 */
public record Snapshot(
    Method method, @Nullable StageName stage, PointData point, MethodState state) {

  /** The snapshot of a running stage. */
  public Snapshot(StageName stage, PointData point, MethodState state) {
    this(stage.method(), stage, point, state);
  }
}
