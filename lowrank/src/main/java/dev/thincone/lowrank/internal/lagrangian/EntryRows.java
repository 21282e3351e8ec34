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

/**
 * One block's rows of the form Xᵢⱼ = t, off the diagonal: the edges of a theta problem and the
 * observations of a completion.
 *
 * <p>Each is stored twice, in rows i and j of a pattern, with its own copy of the multiplier. So
 * product, residual, multiplier and gradient all come from one sweep in which no two threads share
 * an output. The copies stay equal because both are computed by the same operations.
 */
final class EntryRows {
  private final Entries entries;
  private final BitSet members;
  private final Pattern pattern;
  private final Slots slots;

  /** A slot's ω/2 is this times the weight of its level. */
  private double weightUnit;

  /** Receives a row with its two slots. */
  @FunctionalInterface
  private interface SlotVisitor {
    void visit(int row, double coefficient, int forward, int backward);
  }

  EntryRows(Block block, Rows rows, BitSet members) {
    entries = block.entries();
    this.members = members;
    int[] start = new int[block.order() + 1];
    boolean[] anyTarget = {false};
    entries.forEach(
        (row, i, j, value) -> {
          if (members.get(row)) {
            start[i + 1]++;
            start[j + 1]++;
            anyTarget[0] |= rows.rightHandSide(row) != 0;
          }
        });
    for (int i = 0; i < block.order(); i++) {
      start[i + 1] = Math.addExact(start[i + 1], start[i]);
    }
    int[] column = new int[start[block.order()]];
    double[] targets = new double[anyTarget[0] ? column.length : 0];
    int[] next = start.clone();
    entries.forEach(
        (row, i, j, value) -> {
          if (members.get(row)) {
            if (targets.length > 0) {
              targets[next[i]] = rows.rightHandSide(row) / (2 * value);
              targets[next[j]] = targets[next[i]];
            }
            column[next[i]++] = j;
            column[next[j]++] = i;
          }
        });
    pattern = new Pattern(start, column);
    slots = new Slots(pattern, targets, new double[column.length], new byte[column.length]);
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

  void export(double sign, double[] y) {
    double[] multipliers = slots.multipliers();
    forEachRow(
        (row, coefficient, forward, backward) ->
            y[row] = sign * multipliers[forward] / coefficient);
  }

  void load(double sign, double[] y) {
    double[] multipliers = slots.multipliers();
    forEachRow(
        (row, coefficient, forward, backward) -> {
          multipliers[forward] = sign * y[row] * coefficient;
          multipliers[backward] = multipliers[forward];
        });
  }

  private int first(Tile tile) {
    return pattern.start()[tile.from()];
  }

  private int count(Tile tile) {
    return pattern.start()[tile.to()] - first(tile);
  }

  /** Finds each row's slots by filling the pattern again, which saves storing them. */
  private void forEachRow(SlotVisitor visitor) {
    if (pattern.size() == 0) {
      return;
    }
    int[] next = pattern.start().clone();
    entries.forEach(
        (row, i, j, value) -> {
          if (members.get(row)) {
            visitor.visit(row, value, next[i]++, next[j]++);
          }
        });
  }
}
