package dev.thincone.lowrank.internal;

/**
 * The constants of sweep t of {@link ThetaSolver}. The opening is bold, and solves most graphs.
 * What outlasts it is degenerate, and would circle the solution in bursts; it gets plainer steps,
 * longer ones in the multipliers, and a {@link Barrier}.
 */
record SweepRule(int t) {
  private static final int OPENING = 350;
  private static final double FIRST_EXCESS = 0.75;

  /** The excess of ω over one has halved this many sweeps after the opening. */
  private static final double HALF_LIFE = 30;

  /** Beyond 2 − ω the multipliers' step is unstable. */
  private static final double SAFETY = 0.85;

  /** The barrier's share is this over t², until it is down to the tolerance. */
  private static final double BARRIER = 3;

  /** The multipliers are averaged over this share of the sweeps. */
  private static final double MEMORY = 1.0 / 15;

  boolean isLate() {
    return t >= OPENING;
  }

  double overRelaxation() {
    return 1 + FIRST_EXCESS / (1 + Math.max(0, t - OPENING) / HALF_LIFE);
  }

  /** The share of the full step that a multiplier takes. */
  double dualStep() {
    return SAFETY * (2 - overRelaxation());
  }

  /**
   * In an edge's penalty, the share of the mean squared length of all rows beside its own rows'.
   */
  double evenness() {
    return t < OPENING ? 0.2 : 0.01;
  }

  /** The barrier's share of the trace; zero for none. */
  double barrier(double tolerance) {
    return t < OPENING ? 0 : Math.max(tolerance, BARRIER / ((double) t * t));
  }

  /** The weight of this sweep's multipliers in their average. */
  double weight() {
    return t < OPENING ? 1 : 1 / (MEMORY * t);
  }
}
