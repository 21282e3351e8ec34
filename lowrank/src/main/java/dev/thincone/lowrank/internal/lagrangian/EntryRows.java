package dev.thincone.lowrank.internal.lagrangian;

import dev.thincone.core.Relation;
import dev.thincone.core.internal.kernel.WeightLevels;
import dev.thincone.core.internal.matrix.Columns;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Diagonals;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.parallel.Workers;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.Rows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;

/**
 * One block's single-entry constraints Xᵢⱼ = t, off the diagonal: the edges of a theta problem and
 * the observations of a completion.
 *
 * <p>Each is stored twice, in the slots (i, j) and (j, i) of a CSR pattern, with its own copy of
 * the multiplier. So product, residual, multiplier and gradient all come from one pass in which no
 * two threads share an output. The copies stay equal because both are computed by the same
 * operations.
 */
final class EntryRows {
  private final List<Entries.Chunk> chunks;

  /** By chunk and entry: the slot in row i, or −1 if the entry is not one of these constraints. */
  private final int[][] forwardSlots;

  /** The CSR row pointers of the slots, if they are stored in CSR order. */
  private final int[] start;

  private Slots slots;

  /** A slot's ω/2 is this times the weight of its level. */
  private double weightUnit;

  /** Takes the block's constraints among {@code members}; {@code poll} may abandon the set-up. */
  EntryRows(Block block, Rows rows, BitSet members, Runnable poll) {
    chunks = block.entries().chunks();
    start = new int[block.order() + 1];
    boolean anyTarget = false;
    for (Entries.Chunk chunk : chunks) {
      anyTarget |= tally(chunk, rows, members, start);
    }
    for (int i = 0; i < block.order(); i++) {
      start[i + 1] = Math.addExact(start[i + 1], start[i]);
    }
    int size = start[block.order()];
    forwardSlots = new int[size == 0 ? 0 : chunks.size()][];
    Arrays.setAll(forwardSlots, c -> mark(chunks.get(c), members));
    poll.run();
    CsrPattern pattern = placeInRows();
    poll.run();
    Optional<Diagonals> diagonals = anyTarget ? Optional.empty() : DiagonalSlots.find(pattern);
    if (diagonals.isPresent()) {
      int[] places = diagonals.get().slotsOf(pattern);
      for (int[] forward : forwardSlots) {
        for (int t = 0; t < forward.length; t++) {
          forward[t] = forward[t] < 0 ? -1 : places[forward[t]];
        }
      }
      slots = new DiagonalSlots(diagonals.get(), places);
    } else {
      slots = RowSlots.of(pattern, new double[anyTarget ? size : 0]);
      if (anyTarget) {
        fill(slots.targets(), (row, value) -> rows.rightHandSide(row) / (2 * value));
      }
    }
  }

  /**
   * Moves the slots to CSR order for good, if U is too wide for diagonals; tells whether they
   * moved.
   */
  boolean adaptTo(Panel u) {
    if (u.stride() > Columns.WIDEST && slots instanceof DiagonalSlots diagonal) {
      slots = diagonal.inRows(placeInRows());
      return true;
    }
    return false;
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

  /** A chunk's {@link #forwardSlots}, before they are placed. */
  private static int[] mark(Entries.Chunk chunk, BitSet members) {
    int[] forward = new int[chunk.size()];
    for (int t = 0; t < forward.length; t++) {
      forward[t] = members.get(chunk.row(t)) ? 0 : -1;
    }
    return forward;
  }

  /** Gives each entry the next free slots of its two rows, and returns the pattern. */
  private CsrPattern placeInRows() {
    int[] column = new int[start[start.length - 1]];
    int[] next = start.clone();
    for (int c = 0; c < forwardSlots.length; c++) {
      place(chunks.get(c), forwardSlots[c], next, column);
    }
    return new CsrPattern(start, column);
  }

  private static void place(Entries.Chunk chunk, int[] forward, int[] next, int[] column) {
    for (int t = 0; t < forward.length; t++) {
      if (forward[t] >= 0) {
        forward[t] = next[chunk.i(t)]++;
        column[forward[t]] = chunk.j(t);
        column[next[chunk.j(t)]++] = chunk.i(t);
      }
    }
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

  /** The stiffness βω/2 of each level of weight, which the slots take. */
  double[] stiffness(double beta) {
    return forwardSlots.length == 0 ? new double[0] : WeightLevels.table(beta * weightUnit);
  }

  Slots slots() {
    return slots;
  }

  void balance(RowSizes sizes, Workers workers) {
    weightUnit = 1 / sizes.mean();
    workers.forRange(
        sizes.values().length, slots.levels().length, (from, to) -> slots.balance(sizes, from, to));
  }

  /** The ω of a constraint Xᵢⱼ = t whose two rows of U are of the mean length. */
  double typicalWeight() {
    return weightUnit;
  }

  /** Gives each constraint, read as Xᵢⱼ = t, exactly this weight ω. */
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
        multipliers.length,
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

  void load(double sign, double[] y) {
    fill(slots.multipliers(), (row, value) -> sign * y[row] * value);
  }

  /** Sets both slots of every entry. */
  private void fill(double[] bySlot, EntryFunction function) {
    IntBinaryOperator finder = slots.finder();
    for (int c = 0; c < forwardSlots.length; c++) {
      Entries.Chunk chunk = chunks.get(c);
      for (int t = 0; t < chunk.size(); t++) {
        if (forwardSlots[c][t] >= 0) {
          double result = function.of(chunk.row(t), chunk.value(t));
          bySlot[finder.applyAsInt(chunk.i(t), chunk.j(t))] = result;
          bySlot[finder.applyAsInt(chunk.j(t), chunk.i(t))] = result;
        }
      }
    }
  }

  /** A number for the entry that has this constraint and coefficient. */
  @FunctionalInterface
  private interface EntryFunction {
    double of(int row, double value);
  }
}
