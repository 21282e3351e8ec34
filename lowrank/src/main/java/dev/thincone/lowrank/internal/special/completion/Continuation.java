package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.internal.driver.MethodState;
import java.util.function.DoubleSupplier;

/**
 * Sets the weight λ, the sweeps and their over-relaxation for each iteration of a regularised
 * completion. The weight falls step by step, from the norm of the first residual to the problem's
 * own. Far from the solution a residual has many singular values beyond that weight, and all of
 * them would become columns; on the way down the rank seldom exceeds the solution's.
 */
final class Continuation {
  /** Factor on λ in an outer iteration after the rank has grown. */
  private static final double FALL = 0.5;

  /** Factor on λ when the rank has not grown, which shows that no singular value is near λ. */
  private static final double STEEP_FALL = 0.25;

  /** The largest over-relaxation ω; a sweep multiplies no error by less than ω − 1. */
  private static final double MAX_RELAXATION = 1.9;

  /**
   * The fewest sweeps in an outer iteration. Its soft-threshold step and evaluation cost about two.
   */
  private static final int FEWEST_SWEEPS = 3;

  /**
   * Further sweeps in an outer iteration, as a fraction of those at the final λ so far. A
   * soft-threshold step disturbs the over-relaxation, which takes longer to build up as ω nears 2.
   */
  private static final double SHARE_OF_SWEEPS = 0.125;

  /** The most sweeps in an outer iteration: about 1 / (2 − ω) at the largest ω. */
  private static final int MOST_SWEEPS = 12;

  private final double target;
  private double weight;
  private int rank = -1;
  private int sweepsAtTarget;

  /** Goes on from a saved state, or else starts from the spectral norm of the first residual. */
  Continuation(double target, MethodState saved, DoubleSupplier residualNorm) {
    this.target = target;
    double first =
        saved.number("weight", 0) > 0 ? saved.number("weight", 0) : residualNorm.getAsDouble();
    weight = first > target ? first : target;
    rank = (int) saved.number("rank", rank);
    sweepsAtTarget = (int) Math.max(0, saved.number("sweepsAtTarget", 0));
  }

  void save(MethodState state) {
    state.put("weight", weight).put("rank", rank).put("sweepsAtTarget", sweepsAtTarget);
  }

  /** The present λ. */
  double weight() {
    return weight;
  }

  boolean isComplete() {
    return weight == target;
  }

  /** Sets λ for an iteration that starts at this rank. */
  void advance(int newRank) {
    weight = Math.max(target, weight * (newRank > rank ? FALL : STEEP_FALL));
    rank = newRank;
  }

  /** The number of sweeps in the next iteration. */
  int sweeps() {
    return Math.min(MOST_SWEEPS, FEWEST_SWEEPS + (int) (SHARE_OF_SWEEPS * sweepsAtTarget));
  }

  /**
   * The over-relaxation of the next sweep: none while λ falls, and then 2 / (1 + 3/t) with t
   * counting from 3. The longer a solve lasts, the slower are the errors that it has left.
   */
  double nextRelaxation() {
    int t = 3 + (isComplete() ? sweepsAtTarget++ : 0);
    return Math.min(MAX_RELAXATION, 2 / (1 + 3.0 / t));
  }
}
