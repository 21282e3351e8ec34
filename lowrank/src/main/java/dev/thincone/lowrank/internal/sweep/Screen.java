package dev.thincone.lowrank.internal.sweep;

import java.util.BitSet;

/**
 * Leaves out of the sweeps the inequalities that are far from active. Each is looked at again
 * whenever the residuals are recomputed.
 */
final class Screen {
  /** An inequality is left out if its slack exceeds this many times its last change. */
  private static final double CHANGES = 2;

  /** It must also exceed this fraction of the size of the inequality's terms. */
  private static final double MARGIN = 0.02;

  private final BitSet coupling;
  private final double[] lastSlacks;

  /** Inequalities that were violated while left out. They stay in, so that none can cycle. */
  private final BitSet returned = new BitSet();

  private BitSet working;

  /** At first no constraint is left out. */
  Screen(BitSet coupling) {
    this.coupling = coupling;
    working = coupling;
    lastSlacks = new double[coupling.length()];
  }

  /** The constraints that the sweeps see. Not to be modified. */
  BitSet working() {
    return working;
  }

  /**
   * Chooses anew from current residuals, and returns whether the choice has changed.
   *
   * @param sizes the size of each constraint's terms
   */
  boolean update(PenaltyTerms terms, double[] sizes) {
    var chosen = new BitSet();
    for (int k = coupling.nextSetBit(0); k >= 0; k = coupling.nextSetBit(k + 1)) {
      double slack = terms.slack(k);
      if (slack < 0 && !working.get(k)) {
        returned.set(k);
      }
      double reach = CHANGES * Math.abs(slack - lastSlacks[k]) + MARGIN * sizes[k];
      chosen.set(k, !(slack > reach) || terms.multiplier(k) != 0 || returned.get(k));
      lastSlacks[k] = slack;
    }
    boolean changed = !chosen.equals(working);
    working = chosen;
    return changed;
  }
}
