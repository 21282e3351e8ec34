package dev.thincone.firstorder.internal;

import dev.thincone.core.internal.driver.Iteration;
import dev.thincone.core.internal.driver.SolveDriver;
import dev.thincone.core.internal.driver.StallRule;
import dev.thincone.firstorder.NonlinearSolution;
import java.util.Optional;

/**
 * A first-order method on the driver. The oracle measures the point of each outer iteration, and
 * the first stationary one ends the solve.
 */
public abstract class StationaryIteration implements Iteration<Oracle.Measured, Oracle.Measured> {

  /**
   * The method has stalled if its error does not fall to this fraction of its value within PATIENCE
   * steps.
   */
  private static final double PROGRESS = 0.9;

  /**
   * The steps allowed without progress; a nonconvex descent may need this many to leave a plateau.
   */
  private static final int PATIENCE = 20_000;

  private final Oracle oracle;
  private final StallRule stall = new StallRule(PROGRESS, PATIENCE);

  /** A point and its multipliers. */
  public record Pair(double[] x, double[] p) {}

  /** A solve's best point, and the outcome that it has unless it is stationary. */
  public record Ending(Oracle.Measured best, NonlinearSolution.Outcome reason) {}

  /** Works on the oracle's problem. */
  protected StationaryIteration(Oracle oracle) {
    this.oracle = oracle;
  }

  /** Takes an outer iteration; empty if the method has none left to take. */
  protected abstract Optional<Pair> advance();

  /** Solves, from the oracle's start. */
  public final NonlinearSolution solve() {
    Ending ending = run();
    return oracle.conclude(ending.best(), ending.reason());
  }

  /**
   * Iterates like {@link #solve}, but returns the best point to a caller that continues from it.
   */
  public final Ending run() {
    var driver = new SolveDriver<Oracle.Measured, Oracle.Measured>(oracle.context());
    Oracle.Measured start = oracle.measure(oracle.start(), new double[oracle.problem().size()]);
    driver.keep(start, oracle.error(start));
    Optional<Oracle.Measured> stationary =
        oracle.isStationary(start) ? Optional.of(start) : driver.run(this);
    return new Ending(
        stationary.or(driver::best).orElseThrow(),
        NonlinearSolution.Outcome.valueOf(driver.reason().name()));
  }

  @Override
  public final Optional<Step<Oracle.Measured, Oracle.Measured>> step() {
    return advance().map(pair -> measure(oracle.measure(pair.x(), pair.p())));
  }

  private Step<Oracle.Measured, Oracle.Measured> measure(Oracle.Measured point) {
    stall.observe(oracle.error(point));
    return new Step<>(
        oracle.progress(point),
        point,
        oracle.error(point),
        Optional.of(point).filter(oracle::isStationary));
  }

  @Override
  public boolean hasStalled() {
    return stall.hasStalled();
  }
}
