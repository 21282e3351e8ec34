package dev.thincone.lowrank.internal.lagrangian;

import dev.thincone.core.Relation;
import dev.thincone.core.internal.kernel.Pattern;
import dev.thincone.core.internal.kernel.Workers;
import dev.thincone.core.internal.model.Block;
import dev.thincone.core.internal.model.Entries;
import dev.thincone.core.internal.model.ProblemData;
import dev.thincone.core.internal.model.Rows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * One block's rows of the form Xᵢⱼ = t, off the diagonal: the edges of a theta problem and the
 * observations of a completion.
 *
 * <p>Each is stored twice, in rows i and j of a pattern, with its own copy of the multiplier. So
 * product, residual, multiplier and gradient all come from one sweep in which no two threads share
 * an output. The copies stay equal because both are computed by the same operations.
 */
final class EntryRows {
  private final List<Entries.Chunk> chunks;

  /** By chunk and entry: the slot in row i, or −1 if the entry is not one of these rows. */
  private final int[][] forwardSlots;

  private final Pattern pattern;
  private final Slots slots;

  /** A slot's ω/2 is this times the weight of its level. */
  private double weightUnit;

  EntryRows(Block block, Rows rows, BitSet members) {
    chunks = block.entries().chunks();
    int[] start = new int[block.order() + 1];
    boolean anyTarget = false;
    for (Entries.Chunk chunk : chunks) {
      anyTarget |= tally(chunk, rows, members, start);
    }
    for (int i = 0; i < block.order(); i++) {
      start[i + 1] = Math.addExact(start[i + 1], start[i]);
    }
    pattern = new Pattern(start, new int[start[block.order()]]);
    int size = pattern.size();
    slots = new Slots(pattern, new double[anyTarget ? size : 0], new double[size], new byte[size]);
    int[] next = start.clone();
    forwardSlots = new int[size == 0 ? 0 : chunks.size()][];
    Arrays.setAll(forwardSlots, c -> place(chunks.get(c), rows, members, next));
  }

  /** Counts a chunk's slots by row, and tells whether any has a target other than zero. */
  private static boolean tally(Entries.Chunk chunk, Rows rows, BitSet members, int[] start) {
    boolean anyTarget = false;
    for (int t = 0; t < chunk.size(); t++) {
      if (members.get(chunk.row(t))) {
        start[chunk.i(t) + 1]++;
        start[chunk.j(t) + 1]++;
        anyTarget |= rows.rightHandSide(chunk.row(t)) != 0;
      }
    }
    return anyTarget;
  }

  /** Puts a chunk's rows into the next free slots, and returns its {@link #forwardSlots}. */
  private int[] place(Entries.Chunk chunk, Rows rows, BitSet members, int[] next) {
    int[] forward = new int[chunk.size()];
    for (int t = 0; t < forward.length; t++) {
      forward[t] = members.get(chunk.row(t)) ? next[chunk.i(t)]++ : -1;
      if (forward[t] >= 0) {
        int backward = next[chunk.j(t)]++;
        pattern.column()[forward[t]] = chunk.j(t);
        pattern.column()[backward] = chunk.i(t);
        if (slots.targets().length > 0) {
          double target = rows.rightHandSide(chunk.row(t)) / (2 * chunk.value(t));
          slots.targets()[forward[t]] = target;
          slots.targets()[backward] = target;
        }
      }
    }
    return forward;
  }

  /** The equalities of a problem that consist of one entry, off the diagonal. */
  static BitSet find(ProblemData problem) {
    var seen = new BitSet();
    var excluded = new BitSet();
    excluded.set(0, problem.implicitRowCount());
    for (Block block : problem.blocks()) {
      block
          .entries()
          .forEach(
              (row, i, j, value) ->
                  (i == j || seen.get(row) || problem.relation(row) != Relation.EQUAL
                          ? excluded
                          : seen)
                      .set(row));
      block.rankOnes().stream()
          .filter(term -> term.row() != Entries.OBJECTIVE)
          .forEach(term -> excluded.set(term.row()));
    }
    seen.andNot(excluded);
    return seen;
  }

  Pattern pattern() {
    return pattern;
  }

  /** The stiffness βω/2 of each level of weight, which the slots take. */
  double[] stiffness(double beta) {
    return pattern.size() == 0 ? new double[0] : WeightLevels.table(beta * weightUnit);
  }

  Slots slots() {
    return slots;
  }

  void balance(RowSizes sizes, Workers workers) {
    weightUnit = 1 / sizes.mean();
    workers.forRange(
        sizes.values().length, pattern.size(), (from, to) -> slots.balance(sizes, from, to));
  }

  /** The ω of a row Xᵢⱼ = t whose two rows of U are of the mean length. */
  double typicalWeight() {
    return weightUnit;
  }

  /** Gives each row, read as Xᵢⱼ = t, exactly this weight ω. */
  void setWeight(double weight) {
    weightUnit = weight;
    slots.equalise();
  }

  /** The entries of Σ pA, by slot. */
  double[] multipliers() {
    return slots.multipliers();
  }

  void export(double sign, double[] y, Workers workers) {
    double[] multipliers = slots.multipliers();
    workers.forRange(
        forwardSlots.length,
        pattern.size(),
        (from, to) -> {
          for (int c = from; c < to; c++) {
            Entries.Chunk chunk = chunks.get(c);
            int[] forward = forwardSlots[c];
            for (int t = 0; t < forward.length; t++) {
              if (forward[t] >= 0) {
                y[chunk.row(t)] = sign * multipliers[forward[t]] / chunk.value(t);
              }
            }
          }
        });
  }

  /** Finds each row's two slots by counting through the pattern again. */
  void load(double sign, double[] y) {
    int[] next = pattern.start().clone();
    for (int c = 0; c < forwardSlots.length; c++) {
      Entries.Chunk chunk = chunks.get(c);
      for (int t = 0; t < chunk.size(); t++) {
        if (forwardSlots[c][t] >= 0) {
          double entry = sign * y[chunk.row(t)] * chunk.value(t);
          slots.multipliers()[next[chunk.i(t)]++] = entry;
          slots.multipliers()[next[chunk.j(t)]++] = entry;
        }
      }
    }
  }
}
