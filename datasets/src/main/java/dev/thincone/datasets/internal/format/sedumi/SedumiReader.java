package dev.thincone.datasets.internal.format.sedumi;

import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.RadixSort;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.mat.MatFile;
import dev.thincone.datasets.internal.mat.MatMatrix;
import java.io.BufferedInputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;

/** Reads SeDuMi's variables from a MAT file: minimise cᵀx subject to Ax = b and x ∈ K. */
public final class SedumiReader {
  private final MatFile mat;
  private final SedumiCones cones;
  private final ProblemBuilder problem = Problem.builder(Sense.MINIMIZE);

  private SedumiReader(MatFile mat) throws InputException {
    this.mat = mat;
    cones = new SedumiCones(mat);
  }

  public static Problem read(Path file, BufferedInputStream bytes) throws InputException {
    return new SedumiReader(MatFile.read(file, bytes, Set.of("A", "At", "b", "c", "K"))).build();
  }

  private Problem build() throws InputException {
    MatMatrix a = constraints();
    MatMatrix b = rowVector("b", a.rows(), "the number of constraints");
    MatMatrix c = rowVector("c", cones.length(), "the length that K describes");
    if ((long) a.rows() - a.values().length - b.values().length > Limits.WITHOUT_DATA) {
      throw mat.error(
          "b", "over " + Limits.WITHOUT_DATA + " of the " + a.rows() + " rows have no data");
    }
    cones.addBlocks(problem);
    int next = 0;
    for (int row = 0; row < a.rows(); row++) {
      boolean given = next < b.values().length && b.js()[next] == row;
      problem.addRow(Relation.EQUAL, given ? b.values()[next++] : 0);
    }
    addRows(c, Entries.OBJECTIVE);
    addRows(a, 0);
    return problem.build();
  }

  /** A, with one column for each entry of x. Only if it is square does its name matter. */
  private MatMatrix constraints() throws InputException {
    if (mat.has("A") && mat.has("At")) {
      throw mat.error("At", "the file also holds A; keep only one of them");
    }
    String name = mat.has("At") ? "At" : "A";
    MatMatrix stored = mat.matrix(name);
    MatMatrix a = mat.has("At") ? stored.transposed() : stored;
    if (a.columns() == cones.length() || (a.rows() == 0 && a.columns() == 0)) {
      return a;
    }
    if (a.rows() == cones.length()) {
      return a.transposed();
    }
    throw mat.error(
        name, "is " + stored.shape() + ", but K describes " + cones.length() + " entries");
  }

  /** A row or column as a row. As in SeDuMi, 0 and [] stand for zeros of any length. */
  private MatMatrix rowVector(String name, int length, String reason) throws InputException {
    MatMatrix stored = mat.matrix(name);
    MatMatrix row = stored.rows() == 1 ? stored : stored.transposed();
    if ((row.rows() == 1 && row.columns() == length) || (row.length() <= 1 && row.isZero())) {
      return row;
    }
    throw mat.error(
        name,
        "must be a vector of length " + length + ", " + reason + ", but is " + stored.shape());
  }

  /** Adds the rows of a matrix in the builder's order, each semidefinite part as (M + Mᵀ)/2. */
  private void addRows(MatMatrix matrix, int firstRow) {
    int[] rows = matrix.is();
    int[] positions = Arrays.stream(matrix.js()).map(cones::folded).toArray();
    int[] order = RadixSort.order(rows, positions);
    int t = 0;
    while (t < order.length) {
      int row = rows[order[t]];
      int position = positions[order[t]];
      int block = cones.blockOf(position);
      int i = cones.i(block, position);
      int j = cones.j(block, position);
      double value = 0;
      while (t < order.length && rows[order[t]] == row && positions[order[t]] == position) {
        value += (i == j ? 1 : 0.5) * matrix.values()[order[t++]];
      }
      if (firstRow == Entries.OBJECTIVE) {
        problem.addObjectiveEntry(block, i, j, value);
      } else {
        problem.addEntry(firstRow + row, block, i, j, value);
      }
    }
  }
}
