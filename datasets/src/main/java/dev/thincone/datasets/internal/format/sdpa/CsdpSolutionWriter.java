package dev.thincone.datasets.internal.format.sdpa;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Problem;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.SlackEntries;
import dev.thincone.datasets.internal.io.AtomicFile;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Writes CSDP's solution layout: y on one line, then the upper triangles of Z and X. Both are
 * computed a row at a time, so that nothing of size n² is held.
 */
public final class CsdpSolutionWriter {
  private static final int SLACK = 1;
  private static final int PRIMAL = 2;

  private final ProblemData problem;
  private final PointData point;
  private final SlackEntries slack;
  private final Writer out;

  private CsdpSolutionWriter(ProblemData problem, Solution solution, Writer out) {
    this.problem = problem;
    this.out = out;
    point = problem.checked(solution.point());
    slack = new SlackEntries(problem, solution);
  }

  /** Refuses a problem whose solutions this layout cannot hold. */
  public static void requireSupported(Path file, Problem problem) throws InputException {
    if (!ProblemData.of(problem).isSemidefinite()) {
      throw new InputException(file, "CSDP's layout holds only semidefinite programs; use .npz");
    }
    if (!ProblemData.of(problem).isExplicitAndReal()) {
      throw new InputException(
          file, "CSDP's layout cannot hold complex data, an operator or noise; use .npz");
    }
  }

  /** Writes the file, whole or not at all. */
  public static void write(Path file, Problem problem, Solution solution) throws IOException {
    ProblemData data = ProblemData.of(problem);
    requireSupported(file, problem);
    AtomicFile.writeText(file, out -> new CsdpSolutionWriter(data, solution, out).writeAll());
  }

  private void writeAll() throws IOException {
    for (double y : point.y()) {
      writeNumber(y);
    }
    out.write('\n');
    for (int k = 0; k < problem.blockCount(); k++) {
      int block = k;
      slack.visit(k, (i, j, value) -> writeEntry(SLACK, block, i, j, value));
    }
    for (int k = 0; k < problem.blockCount(); k++) {
      writePrimal(k);
    }
  }

  private void writePrimal(int k) throws IOException {
    DenseMatrix block = point.blocks().get(k);
    double[] u = block.toArray();
    int rank = block.columns();
    for (int i = 0; i < block.rows(); i++) {
      if (problem.blocks().get(k).isDiagonal()) {
        writeEntry(PRIMAL, k, i, i, u[i]);
        continue;
      }
      for (int j = i; j < block.rows(); j++) {
        writeEntry(PRIMAL, k, i, j, VectorKernels.scalar().dot(u, i * rank, u, j * rank, rank));
      }
    }
  }

  private void writeEntry(int matrix, int block, int i, int j, double value) throws IOException {
    if (value != 0) {
      out.write(matrix + " " + (block + 1) + " " + (i + 1) + " " + (j + 1) + " ");
      writeNumber(value);
      out.write('\n');
    }
  }

  /** Callers of CSDP rely on the blank after every number, the last included. */
  private void writeNumber(double value) throws IOException {
    out.write(String.format(Locale.ROOT, "%.18e ", value));
  }
}
