package dev.thincone.lowrank.internal.special.theta;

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

  /** The barrier's share is this over t², until it is down to the next share of the tolerance. */
  private static final double BARRIER = 1;

  private static final double LEAST_BARRIER = 0.5;

  /** The share of the tolerance that goes to the barrier on the rows' lengths. */
  private static final double ROW_BARRIER = 0.15;

  /** Random graphs are done before this sweep. What is left after it lies in {@link Hotspots}. */
  private static final int CLOSE_UP = 200;

  private static final int SWEEPS_PER_SEARCH = 10;

  /** The multipliers are averaged over this share of the sweeps. */
  private static final double MEMORY = 1.0 / 30;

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
    return t < OPENING ? 0 : Math.max(LEAST_BARRIER * tolerance, BARRIER / ((double) t * t));
  }

  /** The same for the barrier on the rows' lengths. */
  double rowBarrier(double tolerance) {
    return t < OPENING ? 0 : ROW_BARRIER * tolerance;
  }

  /** Whether the {@link Hotspots} are swept after this sweep. */
  boolean seeksHotspots() {
    return t >= CLOSE_UP && t % SWEEPS_PER_SEARCH == 0;
  }

  /** The weight of this sweep's multipliers in their average. */
  double weight() {
    return t < OPENING ? 1 : 1 / (MEMORY * t);
  }
}
