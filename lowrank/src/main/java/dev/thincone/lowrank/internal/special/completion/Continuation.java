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
  /** While the rank grows, an iteration multiplies λ by this. */
  private static final double FALL = 0.5;

  /** While it does not, the singular values are far from λ, and it is multiplied by this. */
  private static final double STEEP_FALL = 0.25;

  /** Over-relaxation by ω damps no error faster than by ω − 1 a sweep, so it stops here. */
  private static final double MAX_RELAXATION = 1.9;

  /** A soft-threshold step, with the judge's pass after it, costs about as much as two sweeps. */
  private static final int FEWEST_SWEEPS = 3;

  /**
   * That step also disturbs the over-relaxation, which takes longer to build up as ω nears 2. So an
   * iteration adds this share of the sweeps so far, up to about 1 / (2 − ω) at the largest ω.
   */
  private static final double SHARE_OF_SWEEPS = 0.125;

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
