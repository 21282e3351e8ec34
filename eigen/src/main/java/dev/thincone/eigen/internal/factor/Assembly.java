package dev.thincone.eigen.internal.factor;

import java.util.Arrays;

/** Where each entry of the matrix lies in the panels. Finding that also fills in their rows. */
final class Assembly {
  private final SupernodalPanels panels;
  private final int[] slots;

  Assembly(Elimination elimination, SupernodalPanels panels) {
    this.panels = panels;
    slots = new int[elimination.pattern().entries()];
    int[] rowEnds = new int[panels.sequence.length + 1];
    int[] entries = sortByRow(elimination.pattern(), rowEnds);
    place(elimination.supernodes(), entries, rowEnds);
  }

  int entries() {
    return slots.length;
  }

  /** Sets the panels to the matrix. */
  void load(double[] values) {
    Arrays.fill(panels.values, 0);
    for (int at = 0; at < slots.length; at++) {
      panels.values[slots[at]] = values[at];
    }
  }

  /** Returns the entries by row of the permuted lower triangle, and puts their columns in slots. */
  private int[] sortByRow(LowerPattern pattern, int[] rowEnds) {
    int[] steps = Indices.inverse(panels.sequence);
    int[] rows = pattern.rows();
    for (int j = 0; j < steps.length; j++) {
      for (int at = pattern.starts()[j]; at < pattern.starts()[j + 1]; at++) {
        rowEnds[Math.max(steps[j], steps[rows[at]]) + 1]++;
        slots[at] = Math.min(steps[j], steps[rows[at]]);
      }
    }
    for (int i = 0; i < steps.length; i++) {
      rowEnds[i + 1] += rowEnds[i];
    }
    int[] entries = new int[slots.length];
    for (int j = 0; j < steps.length; j++) {
      for (int at = pattern.starts()[j]; at < pattern.starts()[j + 1]; at++) {
        entries[rowEnds[Math.max(steps[j], steps[rows[at]])]++] = at;
      }
    }
    return entries;
  }

  /**
   * Row i joins every supernode on the paths from its entries up to its own, so lists are sorted.
   */
  private void place(Supernodes supernodes, int[] entries, int[] rowEnds) {
    int[] firsts = supernodes.firsts();
    int[] supernodeOf = new int[panels.sequence.length];
    int[] free = new int[supernodes.count()];
    int[] lastRows = Indices.none(supernodes.count());
    for (int s = 0; s < free.length; s++) {
      Arrays.fill(supernodeOf, firsts[s], firsts[s + 1], s);
      free[s] = panels.rowStarts[panels.owners[firsts[s]]];
    }
    int at = 0;
    for (int i = 0; i < supernodeOf.length; i++) {
      panels.rows[free[supernodeOf[i]]++] = i;
      lastRows[supernodeOf[i]] = i;
      for (; at < rowEnds[i]; at++) {
        int j = slots[entries[at]];
        for (int s = supernodeOf[j]; lastRows[s] != i; ) {
          panels.rows[free[s]++] = i;
          lastRows[s] = i;
          s = supernodeOf[supernodes.parentColumns()[s]];
        }
        int panel = panels.owners[j];
        int row = free[supernodeOf[j]] - 1 - panels.rowStarts[panel];
        slots[entries[at]] =
            panels.offsets[panel] + (j - panels.firsts[panel]) * panels.heights[panel] + row;
      }
    }
  }
}
