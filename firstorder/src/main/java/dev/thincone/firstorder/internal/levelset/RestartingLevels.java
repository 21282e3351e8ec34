package dev.thincone.firstorder.internal.levelset;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.firstorder.NonlinearSolution;
import dev.thincone.firstorder.internal.Oracle;
import java.util.Arrays;
import java.util.Optional;

/**
 * The restarting level-set method. It runs one subgradient method on max{f − t, g} for each level t
 * of an increasing sequence; a level with its iterates is called a rung. After each round, the
 * lowest rung whose value has fallen enough restarts, and the levels above it are recomputed.
 */
public final class RestartingLevels {
  /** Level k + 1 exceeds level k by this fraction of max{f − t, g} at the start of rung k. */
  private static final double ALPHA = 0.5;

  /**
   * A rung restarts when max{f − t, g} has fallen to this fraction of its value at the rung's
   * start.
   */
  private static final double GAIN = 0.95;

  /**
   * The number of rounds if the settings have no iteration limit; the method has no optimality
   * test.
   */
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

  /**
   * Takes a subgradient step on rung k, and returns whether the rung's value has fallen enough to
   * restart.
   */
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
