package dev.thincone.firstorder.internal.lagrangian;

import dev.thincone.firstorder.NonlinearSolution;
import dev.thincone.firstorder.internal.Oracle;
import dev.thincone.firstorder.internal.Tracker;

/**
 * HiAPeM: a proximal point method whose strongly convex subproblems go first to the iALM, and then
 * in stages to a penalty method that keeps the multipliers of the stage's start.
 */
public final class Hiapem {
  private static final double FIRST_PENALTY = 0.01;

  /** The first subproblems, this many, all go to the iALM. */
  private static final int OPENING_CALLS = 100;

  private static final int FIRST_STAGE = 2;
  private static final double STAGE_GROWTH = 1.1;

  /** A subproblem gets this share of the tolerance; the rest is left to the proximal term. */
  private static final double SHARE = 0.5;

  private final Oracle oracle;

  public Hiapem(Oracle oracle) {
    this.oracle = oracle;
  }

  public NonlinearSolution run() {
    var tracker = new Tracker(oracle);
    double weight = 2 * Presets.weakConvexity(oracle);
    double[] x = oracle.start();
    double[] zero = new double[oracle.problem().size()];
    double[] frozen = zero;
    double penalty = FIRST_PENALTY;
    double stage = FIRST_STAGE;
    long stageEnd = OPENING_CALLS;
    for (int call = 1; !tracker.isSolved(); call++) {
      boolean full = call <= OPENING_CALLS || call == stageEnd;
      Oracle part = oracle.within(oracle.problem().around(x, weight), SHARE);
      var loop =
          new LagrangianLoop(
              Presets.ialm(part, full ? FIRST_PENALTY : penalty, full ? 1 : 0),
              part,
              full ? zero : frozen);
      Tracker inner = loop.run();
      x = inner.best().x();
      frozen = full ? inner.best().p() : frozen;
      penalty = loop.penalty();
      if (call == stageEnd) {
        stageEnd += (long) Math.ceil(stage);
        stage *= STAGE_GROWTH;
      }
      if (!tracker.goesOnAfter(x, inner.best().p()) || !inner.isSolved()) {
        break;
      }
    }
    return tracker.conclude();
  }
}
