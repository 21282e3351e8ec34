package dev.thincone.conic.internal.ipm;

/**
 * A corrected direction of one interior-point step.
 *
 * @param centring σ: a full step leaves this fraction of μ and of the residuals
 * @param longest the length at which the direction leaves the cones
 */
record Corrector(HsdePoint direction, double centring, double longest) {
  /** A repetition aims at a step this many times as long, and longer still by the next. */
  private static final double STRETCH = 1.2;

  private static final double EXTENSION = 0.05;

  /** A direction that reaches this far has room to spare, so the next one's σ is halved. */
  private static final double FAR = 0.8;

  /** Beyond this many repetitions, few steps still grow. */
  private static final int MAX_REPETITIONS = 8;

  /** The repetitions may cost this fraction of a step; the first alone saves about as much. */
  private static final double BUDGET = 0.12;

  /** How often the corrector may be repeated, given the cost of a step and of one more solve. */
  static int repetitions(double stepCost, double solveCost) {
    return (int) Math.min(MAX_REPETITIONS, BUDGET * stepCost / solveCost);
  }

  /** The fraction of μ and of the residuals that the longest step, up to a full one, removes. */
  double progress() {
    return Math.min(1, longest) * (1 - centring);
  }

  /** The step length at which a repetition is to cancel the second-order term. */
  double nextLength() {
    return Math.min(1, STRETCH * longest + EXTENSION);
  }

  /** The σ of a repetition. */
  double nextCentring() {
    return longest >= FAR ? centring / 2 : centring;
  }
}
