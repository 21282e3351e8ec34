package dev.thincone.core.internal.driver;

import dev.thincone.core.Progress;
import dev.thincone.core.internal.SolveContext;
import java.util.Optional;

/**
 * A method at work on one problem, as the {@link SolveDriver} sees it. It checks no limit but
 * {@link SolveContext#mustStop}, to cut a step short.
 *
 * @param <P> a point
 * @param <V> a judge's verdict
 */
public interface Iteration<P, V> {

  /**
   * The result of one outer iteration.
   *
   * @param progress what the listener is told
   * @param point a point that later steps do not change
   * @param error how far the point is from a solution; the driver keeps the point of least error
   * @param verdict the judge's, if it has accepted the point or a ray
   */
  record Step<P, V>(Progress progress, P point, double error, Optional<V> verdict) {}

  /**
   * Takes one outer iteration; empty if the method has none left to take.
   *
   * @throws NumericalBreakdown if the method cannot go on
   * @throws StepAbandoned if a limit came before the step had a result
   */
  Optional<Step<P, V>> step();

  /** Whether, by the method's own rule, further steps are not worth taking. */
  boolean hasStalled();

  /** The verdict on a point that the judge accepted while the method went on to a better one. */
  default Optional<V> reserve() {
    return Optional.empty();
  }

  /** Where the method stands, if it can be resumed. It may also be asked for within a step. */
  default Optional<Snapshot> snapshot() {
    return Optional.empty();
  }
}
