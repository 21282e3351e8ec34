package dev.thincone.firstorder.internal.lagrangian;

import dev.thincone.firstorder.internal.Oracle;
import dev.thincone.firstorder.internal.StationaryIteration;
import java.util.Optional;

/**
 * HiAPeM: a proximal point method whose strongly convex subproblems go first to the iALM, and then
 * in stages to a penalty method that keeps the multipliers of the stage's start.
 */
public final class Hiapem extends StationaryIteration {
  private static final double FIRST_PENALTY = 0.01;

  /** The number of initial subproblems that all go to the iALM, before the stages begin. */
  private static final int OPENING_CALLS = 100;

  private static final int FIRST_STAGE = 2;
  private static final double STAGE_GROWTH = 1.1;

  /**
   * A subproblem's tolerance, as a fraction of the solve's; the rest is left to the proximal term.
   */
  private static final double SHARE = 0.5;

  private final Oracle oracle;
  private final double weight;
  private final double[] zero;
  private double[] x;
  private double[] frozen;
  private double penalty = FIRST_PENALTY;
  private double stageLength = FIRST_STAGE;
  private long stageEnd = OPENING_CALLS;
  private int calls;
  private boolean subproblemFailed;

  public Hiapem(Oracle oracle) {
    super(oracle);
    this.oracle = oracle;
    weight = 2 * Presets.weakConvexity(oracle);
    x = oracle.start();
    zero = new double[oracle.problem().size()];
    frozen = zero;
  }

  @Override
  protected Optional<Pair> advance() {
    calls++;
    boolean full = calls <= OPENING_CALLS || calls == stageEnd;
    Oracle part = oracle.within(oracle.problem().around(x, weight), SHARE);
    var loop =
        new LagrangianLoop(
            Presets.ialm(part, full ? FIRST_PENALTY : penalty, full ? 1 : 0),
            part,
            full ? zero : frozen);
    Oracle.Measured best = loop.run().best();
    x = best.x();
    frozen = full ? best.p() : frozen;
    penalty = loop.penalty();
    subproblemFailed = !part.isStationary(best);
    if (calls == stageEnd) {
      stageEnd += (long) Math.ceil(stageLength);
      stageLength *= STAGE_GROWTH;
    }
    return Optional.of(new Pair(x, best.p()));
  }

  @Override
  public boolean hasStalled() {
    return subproblemFailed || super.hasStalled();
  }
}
