package dev.thincone.lowrank.internal.special;

/** The factor ω by which sweeps over rows on spheres overshoot. It tends to 2 as they go on. */
public final class OverRelaxation {
  /** The number of the first sweep, which sets the initial ω. */
  public static final int FIRST_SWEEP = 5;

  /** Sweep t has ω = 2/(1 + friction/t). This friction damps as Nesterov's momentum does. */
  private static final double FRICTION = 3;

  /**
   * Sweeps in which the friction grows by one, unless the graph is nearly bipartite.
   * Over-relaxation damps all modes alike only on a bipartite graph; those of triangles keep
   * oscillating.
   */
  private static final double SWEEPS_PER_FRICTION = 30;

  /** The largest friction; with more, the slow modes lose more than those of triangles gain. */
  private static final double MAX_FRICTION = 16;

  private OverRelaxation() {}

  /** The ω of sweep t, on a graph that is nearly bipartite or not. */
  public static double of(int t, boolean bipartite) {
    double friction =
        bipartite ? FRICTION : Math.min(MAX_FRICTION, FRICTION + t / SWEEPS_PER_FRICTION);
    return 2 / (1 + friction / t);
  }
}
