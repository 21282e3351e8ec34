package dev.thincone.core.internal.restate;

import dev.thincone.core.Cone;
import dev.thincone.core.Relation;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.BlockTerms;
import dev.thincone.core.internal.problem.Bounds;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.problem.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes out the problem that is left when the scalars of some {@link Pivots} are substituted. */
final class EliminatedProblem {
  /** In place of the new number of a row, block or scalar that is gone. */
  static final int GONE = -1;

  private final ProblemData given;
  private final ScalarColumns columns;
  private final Pivots pivots;
  private final double cancellation;
  private final int[] newRows;

  /** The scalars that give way to the slack of their pivot row. Those slacks are a last block. */
  private final int[] exchanged;

  private final ProblemData problem;
  private int rowCount;
  private double constant;

  /** Whether some pivot row is added to another row or to the objective. */
  private boolean mixesRows;

  /**
   * Substitutes.
   *
   * @param cancellation the fraction of its terms below which a sum is taken for zero
   */
  EliminatedProblem(ScalarColumns columns, Pivots pivots, double cancellation) {
    this.columns = columns;
    this.pivots = pivots;
    this.cancellation = cancellation;
    given = columns.problem();
    newRows = new int[given.rowCount()];
    IntStream.Builder slacks = IntStream.builder();
    for (int k = 0; k < given.blockCount(); k++) {
      markDroppedRows(k, slacks);
    }
    exchanged = slacks.build().toArray();
    for (int row = 0; row < newRows.length; row++) {
      newRows[row] = newRows[row] == GONE ? GONE : rowCount++;
    }
    Rows rows = rows();
    List<Block> blocks = new ArrayList<>();
    for (int k = 0; k < given.blockCount(); k++) {
      if (!columns.hasBlock(k)) {
        blocks.add(cone(given.blocks().get(k)));
      } else if (keepsScalars(k)) {
        blocks.add(scalars(k));
      }
    }
    if (exchanged.length > 0) {
      blocks.add(slacks());
    }
    problem = given.restated(given.sense(), blocks, rows, given.quadratic().constant() + constant);
  }

  ProblemData problem() {
    return problem;
  }

  /** The new number of a constraint, or GONE. */
  int newRow(int row) {
    return newRows[row];
  }

  /** The scalar that each entry of the last block stands for; none if there is no such block. */
  int[] exchanged() {
    return exchanged;
  }

  /** The coefficient of the slack that makes an inequality an equality. */
  double slackSign(int row) {
    return given.relation(row) == Relation.AT_MOST ? 1 : -1;
  }

  /** Whether any scalar of a block stays. */
  boolean keepsScalars(int k) {
    int j = columns.first(k);
    while (j < columns.first(k + 1) && pivots.fate(j) != Pivots.Fate.KEPT) {
      j++;
    }
    return j < columns.first(k + 1);
  }

  /** The value of entry i of a block, which is fixed; 0 if it is not. */
  double fixedValue(int k, int i) {
    return switch (pivots.fate(columns.first(k) + i)) {
      case AT_LOWER -> ScalarColumns.lower(given.blocks().get(k), i);
      case AT_UPPER -> given.blocks().get(k).upper(i);
      case KEPT, AT_ZERO, BOUNDED, UNBOUNDED, EXCHANGED -> 0;
    };
  }

  private void markDroppedRows(int k, IntStream.Builder slacks) {
    Block block = given.blocks().get(k);
    int first = columns.first(k);
    for (int j = first; j < columns.first(k + 1); j++) {
      if (!pivots.isDefined(j)) {
        continue;
      }
      mixesRows |= columns.length(j) > 1 || columns.cost(j) != 0;
      if (pivots.fate(j) == Pivots.Fate.EXCHANGED) {
        slacks.add(j);
      }
      boolean limits =
          pivots.fate(j) == Pivots.Fate.BOUNDED
              && (Double.isFinite(ScalarColumns.lower(block, j - first))
                  || Double.isFinite(block.upper(j - first)));
      newRows[pivots.row(j)] = limits ? 0 : GONE;
    }
  }

  private Rows rows() {
    var limits = new RowLimits(rowCount, cancellation);
    for (int row = 0; row < newRows.length; row++) {
      if (newRows[row] != GONE && pivots.scalarOf(row) < 0) {
        limits.set(newRows[row], given.lowerLimit(row), given.upperLimit(row));
      }
    }
    for (int k = 0; k < given.blockCount(); k++) {
      for (int i = 0; i < columns.first(k + 1) - columns.first(k); i++) {
        moveToLimits(k, i, limits);
      }
    }
    return limits.build();
  }

  /** Moves the constant part of a removed scalar to the limits and the objective's constant. */
  private void moveToLimits(int k, int i, RowLimits limits) {
    int j = columns.first(k) + i;
    int own = pivots.isDefined(j) ? pivots.row(j) : GONE;
    double value = own == GONE ? fixedValue(k, i) : pivots.target(j) / pivots.pivot(j);
    if (own != GONE && newRows[own] != GONE) {
      Block block = given.blocks().get(k);
      double first = pivots.target(j) - pivots.pivot(j) * ScalarColumns.lower(block, i);
      double second = pivots.target(j) - pivots.pivot(j) * block.upper(i);
      limits.set(newRows[own], Math.min(first, second), Math.max(first, second));
    }
    constant += value * columns.cost(j);
    for (int t = columns.start(j); value != 0 && t < columns.start(j + 1); t++) {
      if (columns.row(t) != own) {
        limits.subtract(newRows[columns.row(t)], value * columns.value(t));
      }
    }
  }

  private Block cone(Block block) {
    if (!mixesRows && rowCount == newRows.length) {
      return block;
    }
    var terms = new BlockTerms();
    block.objective().forEach(terms);
    for (Entries.Chunk chunk : block.entries().chunks()) {
      substitute(chunk, terms);
    }
    for (RankOne term : block.rankOnes()) {
      Entries.Visitor sink = (row, i, j, weight) -> terms.addRankOne(row, weight, term.vector());
      if (term.row() == Entries.OBJECTIVE) {
        terms.addRankOne(term.row(), term.weight(), term.vector());
      } else {
        substitute(term.row(), 0, 0, term.weight(), sink);
      }
    }
    return terms.build(block.cone(), block.order(), block.bounds(), cancellation);
  }

  private Block scalars(int k) {
    Block block = given.blocks().get(k);
    int first = columns.first(k);
    int[] kept =
        IntStream.range(0, block.order())
            .filter(i -> pivots.fate(first + i) == Pivots.Fate.KEPT)
            .toArray();
    var terms = new BlockTerms();
    for (int i = 0; i < kept.length; i++) {
      int j = first + kept[i];
      terms.visit(Entries.OBJECTIVE, i, i, columns.cost(j));
      for (int t = columns.start(j); t < columns.start(j + 1); t++) {
        substitute(columns.row(t), i, i, columns.value(t), terms);
      }
    }
    Bounds bounds = block.bounds();
    if (block.cone() == Cone.BOX) {
      bounds =
          new Bounds(Vectors.gather(bounds.lower(), kept), Vectors.gather(bounds.upper(), kept));
    }
    return terms.build(block.cone(), kept.length, bounds, cancellation);
  }

  private Block slacks() {
    var terms = new BlockTerms();
    for (int i = 0; i < exchanged.length; i++) {
      int row = pivots.row(exchanged[i]);
      substitute(row, i, i, slackSign(row), terms);
    }
    return terms.build(Cone.NONNEGATIVE, exchanged.length, Bounds.NONE, cancellation);
  }

  private void substitute(Entries.Chunk chunk, BlockTerms terms) {
    for (int t = 0; t < chunk.size(); t++) {
      substitute(chunk.row(t), chunk.i(t), chunk.j(t), chunk.value(t), terms);
    }
  }

  /** Writes a term to its own row if that stays, and to wherever the scalar that it defines was. */
  private void substitute(int row, int i, int j, double value, Entries.Visitor sink) {
    if (newRows[row] != GONE) {
      sink.visit(newRows[row], i, j, value);
    }
    int scalar = pivots.scalarOf(row);
    if (scalar < 0) {
      return;
    }
    double share = -value / pivots.pivot(scalar);
    sink.visit(Entries.OBJECTIVE, i, j, share * columns.cost(scalar));
    for (int t = columns.start(scalar); t < columns.start(scalar + 1); t++) {
      if (columns.row(t) != row) {
        sink.visit(newRows[columns.row(t)], i, j, share * columns.value(t));
      }
    }
  }
}
