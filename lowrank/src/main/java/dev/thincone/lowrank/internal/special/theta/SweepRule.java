package dev.thincone.lowrank.internal.special.theta;

/**
 * The parameters of sweep t of {@link ThetaSolver}. The early sweeps are strongly over-relaxed,
 * which solves most graphs. A problem that outlasts them is degenerate, and would oscillate around
 * its solution; it gets less over-relaxation, longer multiplier steps, and a {@link Barrier}.
 */
record SweepRule(int t) {

  /** The number of early sweeps. */
  private static final int EARLY_SWEEPS = 350;

  /** The value of ω − 1 in the early sweeps. */
  private static final double FIRST_EXCESS = 0.75;

  /** The sweeps, after the early ones, in which ω − 1 falls to half. */
  private static final double HALF_LIFE = 30;

  /** The multipliers' step length as a fraction of 2 − ω, beyond which it is unstable. */
  private static final double SAFETY = 0.85;

  /** The log-determinant barrier's gap is this over t², as a fraction of the trace. */
  private static final double BARRIER = 1;

  /** Floor on the log-determinant barrier's relative gap, as a fraction of the tolerance. */
  private static final double LEAST_BARRIER = 0.5;

  /** The share of the tolerance that goes to the barrier on the rows' lengths. */
  private static final double ROW_BARRIER = 0.15;

  /**
   * The sweep from which {@link Hotspots} get sweeps of their own. Random graphs converge before
   * it.
   */
  private static final int FIRST_HOTSPOT_SWEEP = 200;

  /** Sweeps between two searches for hotspots. */
  private static final int SWEEPS_PER_SEARCH = 10;

  /** The multipliers are averaged over this share of the sweeps. */
  private static final double MEMORY = 1.0 / 30;

  boolean isLate() {
    return t >= EARLY_SWEEPS;
  }

  double overRelaxation() {
    return 1 + FIRST_EXCESS / (1 + Math.max(0, t - EARLY_SWEEPS) / HALF_LIFE);
  }

  /** The share of the full step that a multiplier takes. */
  double dualStep() {
    return SAFETY * (2 - overRelaxation());
  }

  /**
   * The weight, from 0 to 1, that an edge's penalty gives to the mean squared length of all rows of
   * U; the rest goes to the edge's own two rows.
   */
  double evenness() {
    return t < EARLY_SWEEPS ? 0.2 : 0.01;
  }

  /** The barrier's share of the trace; zero for none. */
  double barrier(double tolerance) {
    return t < EARLY_SWEEPS ? 0 : Math.max(LEAST_BARRIER * tolerance, BARRIER / ((double) t * t));
  }

  /**
   * The gap of the barrier on the lengths of U's rows, as a fraction of the trace; zero for none.
   */
  double rowBarrier(double tolerance) {
    return t < EARLY_SWEEPS ? 0 : ROW_BARRIER * tolerance;
  }

  /** Whether the {@link Hotspots} are swept after this sweep. */
  boolean seeksHotspots() {
    return t >= FIRST_HOTSPOT_SWEEP && t % SWEEPS_PER_SEARCH == 0;
  }

  /** The weight of this sweep's multipliers in their average. */
  double weight() {
    return t < EARLY_SWEEPS ? 1 : 1 / (MEMORY * t);
  }
}
