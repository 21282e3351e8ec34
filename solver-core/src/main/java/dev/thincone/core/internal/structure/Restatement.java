package dev.thincone.core.internal.structure;

import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;

/**
 * A problem written in another way, and the maps between the points of the two. It need only be
 * close to the problem as given, on which every point is judged.
 */
public interface Restatement {

  /** Any problem, as it is. */
  static Restatement none(ProblemData problem) {
    return new Identity(problem);
  }

  /** The restated problem. */
  ProblemData problem();

  /** Whether that is the problem as given. */
  default boolean isIdentity() {
    return this instanceof Identity;
  }

  /** Whether its points have about the objective that they have when lifted. */
  default boolean keepsObjective() {
    return true;
  }

  /** Whether its primal is the given problem's dual. */
  default boolean swapsSides() {
    return false;
  }

  /** Whether lifting a point and judging it costs many passes over the restated problem. */
  default boolean isCostlyToLift() {
    return false;
  }

  /**
   * A point of the restated problem as one of the given. A dropped constraint's multiplier is 0.
   */
  PointData lift(PointData point);

  /** The same for a ray. */
  default PointData liftRay(PointData ray) {
    return lift(ray);
  }

  /** A point of the given problem as a start for the restated. */
  PointData restrict(PointData point);

  /** This restatement, followed by one of its {@link #problem}. */
  default Restatement then(Restatement next) {
    return next.isIdentity() ? this : isIdentity() ? next : new Composition(this, next);
  }

  /** No change. */
  record Identity(ProblemData problem) implements Restatement {
    @Override
    public PointData lift(PointData point) {
      return point;
    }

    @Override
    public PointData restrict(PointData point) {
      return point;
    }
  }
}
