package dev.thincone.firstorder.internal.levelset;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.firstorder.NonlinearSolution;
import dev.thincone.firstorder.internal.Oracle;
import java.util.Arrays;
import java.util.Optional;

/**
 * The restarting level-set method: subgradient steps on a ladder of levels in lockstep. The lowest
 * rung that gains enough restarts, and moves the levels above it.
 */
public final class RestartingLevels {
  /** Each level lies this share of its rung's value above the one before. */
  private static final double ALPHA = 0.5;

  /** A rung restarts when its value has fallen to this share. */
  private static final double GAIN = 0.95;

  /** It has no test of optimality, so it ends after this many rounds unless it is given a limit. */
  private static final int ROUNDS = 10_000;

  private static final int MAX_RUNGS = 10_000;

  private final Oracle oracle;
  private final Levels levels;
  private final double[] level;
  private final Levels.Terms[] first;
  private final Levels.Terms[] current;

  public RestartingLevels(Oracle oracle) {
    this.oracle = oracle;
    levels = new Levels(oracle);
    Levels.Terms start = levels.at(oracle.start());
    double margin = -start.worstConstraint();
    Checks.that(
        margin > 0,
        "the start must be strictly feasible, so its largest constraint negative",
        -margin);
    double span = start.values()[0] + margin - oracle.problem().lowerBound();
    Checks.that(
        span > margin,
        "the lower bound must lie below the objective at the start",
        oracle.problem().lowerBound());
    double rungs =
        Math.ceil(span / (ALPHA * margin) * Math.log(span / (ALPHA * levels.allowance())));
    level = new double[1 + (int) Math.max(0, Math.min(MAX_RUNGS, rungs))];
    level[0] = oracle.problem().lowerBound();
    first = new Levels.Terms[level.length];
    Arrays.fill(first, start);
    current = first.clone();
    restart(0);
  }

  public NonlinearSolution run() {
    Levels.Terms best = first[0];
    int limit = oracle.context().settings().iterationLimit();
    for (int round = limit == Integer.MAX_VALUE ? ROUNDS : limit; round > 0; round--) {
      if (oracle.context().mustStop()) {
        return levels.conclude(best, oracle.limit());
      }
      oracle.context().countIteration();
      int lowest = -1;
      for (int k = level.length - 1; k >= 0; k--) {
        lowest = advance(k) ? k : lowest;
        Levels.Terms now = current[k];
        best =
            now.worstConstraint() <= levels.allowance() && now.values()[0] < best.values()[0]
                ? now
                : best;
      }
      if (lowest >= 0) {
        first[lowest] = current[lowest];
        restart(lowest);
      }
    }
    return levels.conclude(best, Optional.empty());
  }

  /** Takes a step on a rung, and tells whether it has gained enough. */
  private boolean advance(int k) {
    double height = first[k].max(level[k]);
    double[] subgradient = levels.gradient(current[k], current[k].largest(level[k]));
    if (!(height > 0 && Norms.squared(subgradient) > 0)) {
      return false;
    }
    oracle.context().countStep();
    double step = (GAIN - ALPHA) * height / Norms.squared(subgradient);
    current[k] = levels.at(levels.projected(Vectors.sum(1, current[k].x(), -step, subgradient)));
    return current[k].max(level[k]) <= GAIN * height;
  }

  private void restart(int lowest) {
    for (int k = lowest + 1; k < level.length; k++) {
      level[k] = level[k - 1] + ALPHA * first[k - 1].max(level[k - 1]);
      current[k] = first[k];
    }
  }
}
