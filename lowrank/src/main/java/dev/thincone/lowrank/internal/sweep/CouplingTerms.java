package dev.thincone.lowrank.internal.sweep;

import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.problem.Entries;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The entries of some constraints, listed for each row of U in the order of the sweeps. A slot in
 * row i and column j is the entry (i, j) of one constraint's matrix. Within a row, the slots of a
 * constraint are adjacent. The anchor's row is empty.
 *
 * @param values the entry in each slot
 * @param constraints the constraint of each slot
 * @param lastRows for each constraint, the row of U that a sweep moves last
 * @param longestRow the most slots in a row
 */
record CouplingTerms(
    CsrPattern pattern, double[] values, int[] constraints, int[] lastRows, int longestRow) {

  /** The terms of the chosen constraints. */
  static CouplingTerms of(SweepPlan plan, BitSet chosen) {
    int n = plan.size();
    int[] start = new int[n + 1];
    list(plan, chosen, (k, row, column, value) -> start[row + 1]++);
    int longest = Arrays.stream(start).max().orElseThrow();
    for (int i = 0; i < n; i++) {
      start[i + 1] = Math.addExact(start[i], start[i + 1]);
    }
    int[] columns = new int[start[n]];
    double[] values = new double[columns.length];
    int[] constraints = new int[columns.length];
    int[] lastRows = new int[plan.problem().rowCount()];
    int[] next = start.clone();
    list(
        plan,
        chosen,
        (k, row, column, value) -> {
          int slot = next[row]++;
          columns[slot] = column;
          values[slot] = value;
          constraints[slot] = k;
          lastRows[k] = Math.max(lastRows[k], row);
        });
    return new CouplingTerms(
        new CsrPattern(start, columns), values, constraints, lastRows, longest);
  }

  private static void list(SweepPlan plan, BitSet chosen, Entries.Visitor sink) {
    int[] places = plan.order().places();
    int anchor = plan.spheres().anchor();
    plan.block()
        .entries()
        .forRows(
            chosen,
            (k, i, j, value) -> {
              if (i != anchor) {
                sink.visit(k, places[i], places[j], value);
              }
              if (j != anchor && j != i) {
                sink.visit(k, places[j], places[i], value);
              }
            });
  }
}
