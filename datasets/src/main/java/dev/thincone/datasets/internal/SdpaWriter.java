package dev.thincone.datasets.internal;

import dev.thincone.core.Problem;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.model.Block;
import dev.thincone.core.internal.model.Entries;
import dev.thincone.core.internal.model.ProblemData;
import dev.thincone.core.internal.model.RankOne;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** Writes the sparse SDPA format. It maximises, so a minimisation's objective is negated. */
public final class SdpaWriter {
  private final ProblemData problem;
  private final Writer out;

  private SdpaWriter(ProblemData problem, Writer out) {
    this.problem = problem;
    this.out = out;
  }

  /**
   * Writes the file, whole or not at all. Rank-one terms are spelled out as dense matrices.
   *
   * @param title a comment for the first line; none if it is empty
   * @throws IllegalArgumentException if the format cannot hold the problem
   */
  public static void write(Path file, Problem problem, String title) throws IOException {
    ProblemData data = ProblemData.of(problem);
    if (!data.isSemidefinite()) {
      throw new IllegalArgumentException(
          "SDPA cannot hold free, box or second-order blocks, ranges, or quadratic or constant terms");
    }
    if (data.rows().hasInequality() || data.traceBound().isPresent() || !data.isExplicitAndReal()) {
      throw new IllegalArgumentException(
          "SDPA cannot hold inequalities, a trace bound, complex data, an operator or noise");
    }
    AtomicFile.writeText(
        file,
        out -> {
          out.write(title.isEmpty() ? "" : "\"" + title + "\n");
          new SdpaWriter(data, out).writeAll();
        });
  }

  private void writeAll() throws IOException {
    out.write(problem.rowCount() + "\n" + problem.blockCount() + "\n");
    for (Block block : problem.blocks()) {
      out.write((block.isDiagonal() ? -block.order() : block.order()) + " ");
    }
    out.write('\n');
    for (int row = 0; row < problem.rowCount(); row++) {
      out.write(problem.rightHandSide(row) + " ");
    }
    out.write('\n');
    for (int k = 0; k < problem.blockCount(); k++) {
      writeBlock(k);
    }
  }

  private void writeBlock(int k) throws IOException {
    Block block = problem.blocks().get(k);
    Map<Integer, double[][]> dense = new TreeMap<>();
    for (RankOne term : block.rankOnes()) {
      double[][] matrix =
          dense.computeIfAbsent(term.row(), row -> new double[block.order()][block.order()]);
      for (int i = 0; i < block.order(); i++) {
        VectorKernels.scalar()
            .axpy(term.weight() * term.vector()[i], term.vector(), 0, matrix[i], 0, block.order());
      }
    }
    for (Entries entries : List.of(block.objective(), block.entries())) {
      for (Entries.Chunk chunk : entries.chunks()) {
        for (int t = 0; t < chunk.size(); t++) {
          double[][] matrix = dense.get(chunk.row(t));
          if (matrix == null) {
            writeEntry(chunk.row(t), k, chunk.i(t), chunk.j(t), chunk.value(t));
          } else {
            matrix[chunk.i(t)][chunk.j(t)] += chunk.value(t);
          }
        }
      }
      // Other solvers expect the objective first.
      writeDense(
          k,
          dense,
          entries == block.objective()
              ? row -> row == Entries.OBJECTIVE
              : row -> row != Entries.OBJECTIVE);
    }
  }

  private void writeDense(int k, Map<Integer, double[][]> dense, IntPredicate wanted)
      throws IOException {
    for (Map.Entry<Integer, double[][]> matrix : dense.entrySet()) {
      for (int i = 0; wanted.test(matrix.getKey()) && i < problem.order(k); i++) {
        for (int j = i; j < problem.order(k); j++) {
          writeEntry(matrix.getKey(), k, i, j, matrix.getValue()[i][j]);
        }
      }
    }
  }

  private void writeEntry(int row, int block, int i, int j, double value) throws IOException {
    if (value != 0) {
      double signed = row == Entries.OBJECTIVE ? -problem.sign() * value : value;
      out.write(
          (row + 1) + " " + (block + 1) + " " + (i + 1) + " " + (j + 1) + " " + signed + "\n");
    }
  }
}
