package dev.thincone.firstorder.internal;

import dev.thincone.firstorder.NonlinearSolution;
import dev.thincone.firstorder.NonlinearSolution.Outcome;
import java.util.Optional;

/** Keeps a solve's best point, and says when the solve is over. */
public final class Tracker {
  /** The error must fall to this share of its record to count as progress. */
  private static final double PROGRESS = 0.9;

  /** Iterations without progress that are always allowed; a nonconvex descent may take many. */
  private static final int PATIENCE = 20_000;

  private final Oracle oracle;
  private Oracle.Measured best;
  private double record = Double.POSITIVE_INFINITY;
  private int iterations;
  private int recordIteration;
  private Outcome reason = Outcome.STALLED;

  public Tracker(Oracle oracle) {
    this.oracle = oracle;
    best = oracle.measure(oracle.start(), new double[oracle.problem().size()]);
  }

  /** Takes the point of an outer iteration, and tells whether to go on. */
  public boolean goesOnAfter(double[] x, double[] p) {
    oracle.context().countIteration();
    Oracle.Measured point = oracle.measure(x, p);
    double error = oracle.error(point);
    best = error <= oracle.error(best) ? point : best;
    iterations++;
    if (error < PROGRESS * record) {
      record = error;
      recordIteration = iterations;
    }
    return error > 1
        && Double.isFinite(error)
        && iterations - recordIteration <= Math.max(PATIENCE, recordIteration)
        && mayGoOn();
  }

  /** Whether no limit has been met. */
  public boolean mayGoOn() {
    Optional<Outcome> limit = oracle.limit();
    reason = limit.orElse(Outcome.STALLED);
    return limit.isEmpty();
  }

  public boolean isSolved() {
    return oracle.error(best) <= 1;
  }

  public Oracle.Measured best() {
    return best;
  }

  public NonlinearSolution conclude() {
    return oracle.conclude(best, reason);
  }
}
