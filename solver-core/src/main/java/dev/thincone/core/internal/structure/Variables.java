package dev.thincone.core.internal.structure;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.cone.BoxGeometry;
import dev.thincone.core.internal.cone.Geometry;
import dev.thincone.core.internal.matrix.DisjointSets;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.DenseMatrixAccess;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Numbers the variables of all blocks in one run: a vector's entries, and a matrix's indices. */
public final class Variables {

  private final ProblemData problem;
  private final int[] starts;

  public Variables(ProblemData problem) {
    this.problem = problem;
    starts = new int[problem.blockCount() + 1];
    for (int k = 0; k < problem.blockCount(); k++) {
      starts[k + 1] = Math.addExact(starts[k], problem.length(k));
    }
  }

  public int count() {
    return starts[starts.length - 1];
  }

  public int start(int block) {
    return starts[block];
  }

  public int blockOf(int variable) {
    int found = Arrays.binarySearch(starts, variable);
    return found >= 0 ? found : -found - 2;
  }

  /** A variable as the user knows it, counted from one; a cone's entries go by their block. */
  public String name(int variable) {
    int k = blockOf(variable);
    String block = "block " + (k + 1);
    return Geometry.of(problem.blocks().get(k)) instanceof BoxGeometry
        ? "variable " + (variable - starts[k] + 1) + " of " + block
        : block;
  }

  /** The size of each variable at a point. */
  public double[] sizes(List<DenseMatrix> blocks) {
    double[] sizes = new double[count()];
    for (int k = 0; k < blocks.size(); k++) {
      double[] own = Geometry.of(problem.blocks().get(k)).sizes(blocks.get(k));
      System.arraycopy(own, 0, sizes, starts[k], own.length);
    }
    return sizes;
  }

  /** A copy of a point in which some variables are zero; for a matrix, those rows of its factor. */
  public List<DenseMatrix> zeroed(List<DenseMatrix> blocks, IntPredicate vanishes) {
    List<DenseMatrix> copies = new ArrayList<>();
    for (int k = 0; k < blocks.size(); k++) {
      DenseMatrix block = blocks.get(k);
      double[] values = block.toArray();
      for (int at = 0; at < values.length; at++) {
        values[at] = vanishes.test(starts[k] + at / block.columns()) ? 0 : values[at];
      }
      copies.add(DenseMatrixAccess.access().matrix(block.rows(), block.columns(), values));
    }
    return List.copyOf(copies);
  }

  /**
   * Lists the terms of each ⟨Aᵢ, X⟩ under i, or those of ⟨C, X⟩ under {@link Entries#OBJECTIVE}. A
   * matrix of rank one gives its diagonal alone.
   */
  public void listTerms(boolean objective, TermSizes.Sink sink) {
    for (int k = 0; k < problem.blockCount(); k++) {
      Block block = problem.blocks().get(k);
      int at = starts[k];
      boolean linear = block.isDiagonal();
      (objective ? block.objective() : block.entries())
          .forEach(
              (row, i, j, value) ->
                  sink.add(
                      row,
                      at + i,
                      linear ? TermSizes.LINEAR : at + j,
                      (i == j ? 1 : 2) * Math.abs(value)));
      for (RankOne term : block.rankOnes()) {
        for (int i = 0; objective == (term.row() == Entries.OBJECTIVE) && i < block.order(); i++) {
          double entry = Math.abs(term.weight()) * term.vector()[i] * term.vector()[i];
          if (entry > 0) {
            sink.add(term.row(), at + i, at + i, entry);
          }
        }
      }
    }
  }

  /** Joins the constraints, and after them the variables, into the problem's independent parts. */
  public DisjointSets parts() {
    int m = problem.rowCount();
    var parts = new DisjointSets(m + count());
    listTerms(false, (row, first, second, a) -> parts.join(row, m + first));
    problem.quadratic().entries().forEach((row, i, j, value) -> parts.join(m + i, m + j));
    for (int k = 0; k < problem.blockCount(); k++) {
      boolean joined = !(Geometry.of(problem.blocks().get(k)) instanceof BoxGeometry);
      for (int v = starts[k]; v < starts[k + 1]; v++) {
        parts.join(m + v, m + (problem.traceBound().isPresent() ? 0 : joined ? starts[k] : v));
      }
    }
    return parts;
  }

  /**
   * Whether there is one cone, and every variable and constraint is tied to it directly or by one
   * scalar. That shows at little cost that there is a single part, as in most large models.
   */
  public boolean hangOnOneCone() {
    List<Block> cones =
        problem.blocks().stream()
            .filter(block -> !(Geometry.of(block) instanceof BoxGeometry))
            .limit(2)
            .toList();
    if (cones.size() != 1) {
      return false;
    }
    boolean[] rows = new boolean[problem.rowCount()];
    cones.get(0).entries().forEach((row, i, j, value) -> rows[row] = true);
    cones.get(0).rankOnes().stream().filter(t -> t.row() >= 0).forEach(t -> rows[t.row()] = true);
    for (Block block : problem.blocks()) {
      if (Geometry.of(block) instanceof BoxGeometry) {
        boolean[] tied = new boolean[block.order()];
        block.entries().forEach((row, i, j, value) -> tied[i] |= rows[row]);
        if (!allHold(tied)) {
          return false;
        }
        block.entries().forEach((row, i, j, value) -> rows[row] = true);
      }
    }
    return allHold(rows);
  }

  private static boolean allHold(boolean[] flags) {
    int k = 0;
    while (k < flags.length && flags[k]) {
      k++;
    }
    return k == flags.length;
  }

  /** Lists the terms of the objective, with those of xᵀQx. */
  public void listCosts(TermSizes.Sink sink) {
    listTerms(true, sink);
    problem
        .quadratic()
        .entries()
        .forEach((row, i, j, value) -> sink.add(row, i, j, (i == j ? 1 : 2) * Math.abs(value)));
  }
}
