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

  /** The stiffness βω/2 of each level of weight, which the methods below take. */
  double[] stiffness(double beta) {
    return pattern.size() == 0 ? new double[0] : WeightLevels.table(beta * weightUnit);
  }

  /** Adds these rows' share of SU to the tile of {@code out}; returns its Σ (pr + ½βωr²). */
  double addGradient(Tile tile, double[] stiffness, double[] out) {
    return count(tile) == 0 ? 0 : slots.addGradient(tile, stiffness, out);
  }

  /** Adds βωr to the multipliers of the tile. */
  void moveMultipliers(Tile tile, double[] stiffness) {
    if (count(tile) > 0) {
      slots.nextMultipliers(tile, stiffness);
      System.arraycopy(tile.scratch(), 0, slots.multipliers(), first(tile), count(tile));
    }
  }

  /** Adds (Σ pA)U to the tile of {@code out}. */
  void addProduct(Tile tile, double[] out) {
    tile.accumulate(pattern, slots.multipliers(), out);
  }

  /** Adds Σⱼ β(ω/2)·uⱼ to the tile of {@code out}, where the tile's matrix holds U ∘ U. */
  void addCurvature(Tile tile, double[] stiffness, double[] out) {
    int first = first(tile);
    for (int t = count(tile) - 1; t >= 0; t--) {
      tile.scratch()[t] = stiffness[slots.levels()[first + t] & 0xff];
    }
    tile.kernels().accumulate(tile.u(), pattern, tile.from(), tile.to(), tile.scratch(), 0, out);
  }

  /** Sets the weights from the squared lengths of U's rows, which are of the order of the mean. */
  void balance(double[] sizes, double mean, Workers workers) {
    weightUnit = 1 / mean;
    int[] column = pattern.column();
    byte[] levels = slots.levels();
    workers.forRange(
        sizes.length,
        pattern.size(),
        (from, to) -> {
          for (int i = from; i < to; i++) {
            int end = pattern.start()[i + 1];
            for (int e = pattern.start()[i]; e < end; e++) {
              levels[e] = WeightLevels.of(mean / (sizes[i] + sizes[column[e]]));
            }
          }
        });
  }

  /** The ω of a row Xᵢⱼ = t whose two rows of U are of the mean length. */
  double typicalWeight() {
    return weightUnit;
  }

  /** Gives each row, read as Xᵢⱼ = t, exactly this weight ω. */
  void setWeight(double weight) {
    weightUnit = weight;
    Arrays.fill(slots.levels(), WeightLevels.of(0.5));
  }

  /** The entries of Σ pA, by slot. */
  double[] multipliers() {
    return slots.multipliers();
  }

  /** Adds the tile's Σ ω·Xᵢⱼ² and Σ ω·t² to the two sums, given the stiffness at β = 1. */
  void addWeightedSquares(Tile tile, double[] stiffness, double[] sums) {
    tile.kernels().products(tile.u(), pattern, tile.from(), tile.to(), tile.scratch());
    int first = first(tile);
    for (int t = count(tile) - 1; t >= 0; t--) {
      double weight = stiffness[slots.levels()[first + t] & 0xff];
      sums[0] += weight * tile.scratch()[t] * tile.scratch()[t];
      sums[1] += weight * slots.target(first + t) * slots.target(first + t);
    }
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

  private int first(Tile tile) {
    return pattern.start()[tile.from()];
  }

  private int count(Tile tile) {
    return pattern.start()[tile.to()] - first(tile);
  }
}
