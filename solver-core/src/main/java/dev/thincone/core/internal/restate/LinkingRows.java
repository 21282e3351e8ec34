package dev.thincone.core.internal.restate;

import dev.thincone.core.Relation;
import dev.thincone.core.internal.cone.BoxGeometry;
import dev.thincone.core.internal.cone.Geometry;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * The equalities that define an entry of a cone: the entry occurs in no other constraint. A matrix
 * inequality F(x) ⪰ 0 is stated by one such row for each entry of its slack.
 *
 * <p>The problem's variables are numbered in one run, a matrix by the rows of its upper triangle.
 * Those that no row defines are its parameters.
 */
final class LinkingRows {
  /** The mark of a variable that occurs in an inequality or in several constraints. */
  private static final int SHARED = -1;

  private final ProblemData problem;
  private final int[] starts;

  /** For each variable, the row that defines it, or else ~(its number among the parameters). */
  private final int[] slots;

  /** For each row, the coefficient of the entry that it defines, or 0; and where that entry is. */
  private final double[] pivots;

  private final int[] blocks;
  private final int[] is;
  private final int[] js;
  private int parameters;

  /** The problem must be explicit and real, with no term of rank one in a constraint. */
  LinkingRows(ProblemData problem) {
    this.problem = problem;
    starts = new int[problem.blockCount() + 1];
    for (int k = 0; k < problem.blockCount(); k++) {
      starts[k + 1] = Math.toIntExact(starts[k] + variablesOf(problem.blocks().get(k)));
    }
    slots = new int[starts[problem.blockCount()]];
    pivots = new double[problem.rowCount()];
    blocks = new int[pivots.length];
    is = new int[pivots.length];
    js = new int[pivots.length];
    forConeChunks(this::mark);
    forConeChunks(this::claim);
    Arrays.fill(slots, SHARED);
    for (int row = 0; row < pivots.length; row++) {
      if (links(row)) {
        slots[variable(blocks[row], is[row], js[row])] = row;
      }
    }
    for (int v = 0; v < slots.length; v++) {
      slots[v] = slots[v] == SHARED ? ~parameters++ : slots[v];
    }
  }

  /** The number of a block's variables. */
  static long variablesOf(Block block) {
    return block.isDiagonal() ? block.order() : block.order() * (block.order() + 1L) / 2;
  }

  private void forConeChunks(ObjIntConsumer<Entries.Chunk> action) {
    for (int k = 0; k < problem.blockCount(); k++) {
      Block block = problem.blocks().get(k);
      if (!(Geometry.of(block) instanceof BoxGeometry)) {
        for (Entries.Chunk chunk : block.entries().chunks()) {
          action.accept(chunk, k);
        }
      }
    }
  }

  /** Leaves 1 in the slot of an entry that has been met once, and that in an equality. */
  private void mark(Entries.Chunk chunk, int k) {
    for (int t = 0; t < chunk.size(); t++) {
      int v = variable(k, chunk.i(t), chunk.j(t));
      slots[v] = slots[v] == 0 && problem.relation(chunk.row(t)) == Relation.EQUAL ? 1 : SHARED;
    }
  }

  /** Of several such entries, a row defines the one with the largest coefficient. */
  private void claim(Entries.Chunk chunk, int k) {
    for (int t = 0; t < chunk.size(); t++) {
      int row = chunk.row(t);
      if (slots[variable(k, chunk.i(t), chunk.j(t))] == 1
          && Math.abs(chunk.value(t)) > Math.abs(pivots[row])) {
        pivots[row] = chunk.value(t);
        blocks[row] = k;
        is[row] = chunk.i(t);
        js[row] = chunk.j(t);
      }
    }
  }

  private int variable(int k, int i, int j) {
    long n = problem.length(k);
    return starts[k] + (starts[k + 1] - starts[k] == n ? i : (int) (i * n - i * (i + 1L) / 2 + j));
  }

  /** The number of parameters. */
  int parameters() {
    return parameters;
  }

  /** The row that defines entry (i, j) of a block, or else ~(its number among the parameters). */
  int slot(int k, int i, int j) {
    return slots[variable(k, i, j)];
  }

  /** Visits each parameter of a block, with its number in the place of a row. */
  void forParameters(int k, Entries.Visitor visitor) {
    int n = problem.length(k);
    boolean matrix = problem.cone(k).isMatrix();
    int v = starts[k];
    for (int i = 0; i < n; i++) {
      for (int j = i; j < (matrix ? n : i + 1); j++, v++) {
        if (slots[v] < 0) {
          visitor.visit(~slots[v], i, j, 1);
        }
      }
    }
  }

  /** Whether a row defines an entry. */
  boolean links(int row) {
    return pivots[row] != 0;
  }

  /** The value that such a row's matrix has at its entry. */
  double pivot(int row) {
    return pivots[row];
  }

  int block(int row) {
    return blocks[row];
  }

  int i(int row) {
    return is[row];
  }

  int j(int row) {
    return js[row];
  }
}
