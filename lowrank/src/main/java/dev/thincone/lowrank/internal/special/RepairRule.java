package dev.thincone.lowrank.internal.special;

/**
 * When a point that the judge has refused gets its multipliers repaired, and not more sweeps. The
 * first repair waits until the solve has done as much work since the first refusal as a repair
 * takes, so that sweeps which are about to finish are left to do so.
 */
final class RepairRule {
  /** Between the repairs of two points, a solve does this many times the work of one. */
  private static final double SPACING = 3;

  /** It also does this share of its earlier work, so that a long solve has few repairs. */
  private static final double GROWTH = 0.25;

  /** A repair that has cost less than this share of the tolerance was only unfinished. */
  private static final double PROMISING = 0.8;

  /** The most rounds of repair for one point. */
  private static final int ROUNDS = 3;

  /** The solve's work at the first refusal, and after the last repair; negative before them. */
  private long firstRefusal = -1;

  private long lastRepair = -1;
  private boolean refused;

  /** The rounds that the current point has had, and whether the last was promising. */
  private int rounds;

  private boolean promising;

  /** Notes a refusal. All work is in multiply-adds. */
  void refused(long work) {
    refused = true;
    firstRefusal = firstRefusal < 0 ? work : firstRefusal;
  }

  /** Whether to repair now; if not, the caller must move on to another point. */
  boolean isDue(long work, double repairWork) {
    double dueAt =
        lastRepair < 0
            ? (double) firstRefusal + repairWork
            : (double) lastRepair
                + Math.max(SPACING * repairWork, GROWTH * (double) (lastRepair - firstRefusal));
    boolean due = refused && (rounds == 0 ? (double) work >= dueAt : promising && rounds < ROUNDS);
    refused = false;
    rounds = due ? rounds + 1 : 0;
    return due;
  }

  /** Notes a round that has widened the gap by this share of the tolerance. */
  void repaired(long work, double cost) {
    lastRepair = work;
    promising = cost < PROMISING;
  }
}
