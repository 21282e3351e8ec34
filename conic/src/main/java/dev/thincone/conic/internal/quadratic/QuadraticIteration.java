package dev.thincone.conic.internal.quadratic;

import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.driver.Iteration;
import dev.thincone.core.internal.driver.SolveDriver;
import dev.thincone.core.internal.driver.StallRule;
import dev.thincone.core.internal.judge.QuadraticVerdict;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/**
 * A method for a quadratic objective on the driver. Its judge costs an eigendecomposition, and is
 * asked only whenever the method's own residual has halved.
 *
 * @param <V> the judge's verdict
 */
final class QuadraticIteration<V extends QuadraticVerdict>
    implements Iteration<QuadraticIteration.Unjudged<V>, V> {

  private static final double HALVED = 0.5;

  /** The steps that are always allowed without such a fall of the residual. */
  private static final int PATIENCE = 2000;

  /** A point that can be put before the judge. */
  @FunctionalInterface
  interface Unjudged<V> {
    /** The verdict, with this status unless the point is optimal. */
    V judge(Status otherwise);
  }

  private final DoubleSupplier step;
  private final Supplier<Unjudged<V>> point;
  private final SolveContext context;
  private final StallRule stall;
  private double residual;
  private double primal = Double.NaN;
  private double dual = Double.NaN;
  private double gap = Double.NaN;

  /**
   * Prepares one solve.
   *
   * @param step takes a step or a few, and returns a residual
   * @param point copies the current point
   * @param patience the steps in which the residual is expected to halve; 0 if that is not known
   */
  QuadraticIteration(
      DoubleSupplier step, Supplier<Unjudged<V>> point, int patience, SolveContext context) {
    stall = new StallRule(HALVED, Math.max(PATIENCE, patience));
    this.step = step;
    this.point = point;
    this.context = context;
  }

  /**
   * Sets a method up and runs it, both under the solve's limits.
   *
   * @param fallback the point to end with if no step is completed
   * @return the verdict on an optimal point, or else on the best
   */
  static <V extends QuadraticVerdict> V solve(
      Supplier<QuadraticIteration<V>> setUp, Unjudged<V> fallback, SolveContext context) {
    var driver = new SolveDriver<Unjudged<V>, V>(context);
    return driver
        .guarded(() -> driver.run(setUp.get()))
        .orElseGet(() -> driver.best().orElse(fallback).judge(driver.reason()));
  }

  /** The objectives and the gap in its progress are those of the last point that was judged. */
  @Override
  public Optional<Step<Unjudged<V>, V>> step() {
    residual = step.getAsDouble();
    int iteration = context.countIteration();
    Unjudged<V> reached = point.get();
    Optional<V> verdict = Optional.empty();
    if (stall.observe(residual) && !context.mustStop()) {
      V judged = reached.judge(Status.STALLED);
      primal = judged.objective();
      dual = judged.lowerBound();
      gap = judged.gap();
      verdict = Optional.of(judged).filter(result -> result.status().isOptimal());
    }
    var progress =
        new Estimate(
            iteration,
            context.seconds(),
            context.passes(),
            0,
            primal,
            dual,
            1,
            residual,
            Double.NaN,
            gap,
            gap,
            verdict.isPresent() ? "" : "a certified bound");
    return Optional.of(new Step<>(progress, reached, residual, verdict));
  }

  @Override
  public boolean hasStalled() {
    return residual == 0 || stall.hasStalled();
  }
}
