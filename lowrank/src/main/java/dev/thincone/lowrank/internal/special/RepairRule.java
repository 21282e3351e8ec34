package dev.thincone.lowrank.internal.special;

import dev.thincone.core.internal.driver.MethodState;

/**
 * Decides whether a point that the judge has rejected gets its multipliers repaired, or more
 * sweeps. The first repair waits until the work since the first rejection equals that of a repair,
 * so that sweeps which are about to converge can do so.
 */
final class RepairRule {
  /** The least work between the repairs of two points, as a multiple of one repair's work. */
  private static final double SPACING = 3;

  /**
   * The least work between two repairs, as a fraction of all earlier work, so that a long solve has
   * few repairs.
   */
  private static final double GROWTH = 0.25;

  /**
   * A rejected repair gets another round if it widened the gap by less than this fraction of the
   * tolerance.
   */
  private static final double PROMISING = 0.8;

  /** The most rounds of repair for one point. */
  private static final int ROUNDS = 3;

  /**
   * The gap that a repair adds is assumed to fall no faster than the work to the power of minus
   * this; that sets the wait after a costly repair.
   */
  private static final double FASTEST_DECAY = 3;

  private long firstWork;

  /** The sweeps' work at the first rejection, and after the last repair; negative before them. */
  private long firstRefusal = -1;

  private long lastRepair = -1;

  /** What the last repair has added to the gap, in units of the tolerance. */
  private double cost;

  private boolean refused;

  /** The rounds that the current point has had. */
  private int rounds;

  /** For sweeps that begin at this much work. All work is in multiply-adds. */
  RepairRule(long firstWork) {
    this.firstWork = firstWork;
  }

  void refused(long work) {
    refused = true;
    firstRefusal = firstRefusal < 0 ? work - firstWork : firstRefusal;
  }

  /** Whether to repair now; if not, the caller must move on to another point. */
  boolean isDue(long work, double repairWork) {
    double dueAt =
        lastRepair < 0
            ? (double) firstRefusal + repairWork
            : (double) lastRepair + Math.max(SPACING * repairWork, growth() * (double) lastRepair);
    boolean due =
        refused
            && (rounds == 0
                ? (double) (work - firstWork) >= dueAt
                : cost < PROMISING && rounds < ROUNDS);
    refused = false;
    rounds = due ? rounds + 1 : 0;
    return due;
  }

  /** Notes a round that has widened the gap by this share of the tolerance. */
  void repaired(long work, double cost) {
    lastRepair = work - firstWork;
    this.cost = cost;
  }

  void save(MethodState state, long work) {
    state.put(
        "repairs", (double) (work - firstWork), (double) firstRefusal, (double) lastRepair, cost);
  }

  void restore(MethodState state, long work) {
    double[] saved = state.array("repairs");
    if (saved.length == 4) {
      firstWork = work - (long) saved[0];
      firstRefusal = (long) saved[1];
      lastRepair = (long) saved[2];
      cost = saved[3];
    }
  }

  private double growth() {
    return cost > 1 ? Math.max(GROWTH, Math.min(1, Math.pow(cost, 1 / FASTEST_DECAY) - 1)) : GROWTH;
  }
}
