package dev.thincone.datasets.internal.format.sdpt3;

import dev.thincone.core.ProblemBuilder;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.IntList;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.mat.MatMatrix;
import dev.thincone.datasets.internal.mat.MatValue;
import java.util.Arrays;

/**
 * SDPT3's constraints of low rank, Aₖ = VₖDₖVₖᵀ. The third column of blk lists their ranks, the
 * second of At holds the Vₖ side by side, and the third holds D: nothing for the identity, a
 * diagonal, or rows of (constraint, i, j, value).
 */
final class Sdpt3LowRank {
  private final ProblemBuilder problem;
  private final int block;
  private final int firstRow;
  private final IntList firstColumns = new IntList();
  private final MatValue factors;
  private final int order;
  private double[] vectors = {};

  Sdpt3LowRank(ProblemBuilder problem, Sdpt3Cell cell, int firstRow, MatValue factors)
      throws InputException {
    if (cell.kind() != Sdpt3Cell.Kind.SEMIDEFINITE || cell.blockCount() != 1) {
      throw factors.error("constraints of low rank need a cell of one semidefinite block");
    }
    this.problem = problem;
    this.firstRow = firstRow;
    this.factors = factors;
    block = cell.firstBlock();
    order = cell.order();
  }

  void add(MatValue ranks, MatValue core) throws InputException {
    MatMatrix v = factors.matrix();
    double columns = 0;
    for (double rank : ranks.matrix().dense()) {
      if (rank < 1 || rank != Math.rint(rank)) {
        throw ranks.error("a rank must be a positive whole number, but is " + rank);
      }
      firstColumns.add((int) columns);
      columns += rank;
    }
    if (v.rows() != order || v.columns() != columns) {
      throw factors.error(
          "is " + v.shape() + ", but blk describes " + order + " x " + (long) columns);
    }
    if (v.length() - v.values().length > Limits.WITHOUT_DATA) {
      throw factors.error(
          "is too sparse to be held in full; give these constraints entry by entry");
    }
    firstColumns.add(v.columns());
    vectors = v.dense();
    MatMatrix d = core.matrix();
    if (d.columns() == 4 && d.rows() <= d.values().length) {
      addListed(core, d.dense(), d.rows());
    } else if (d.length() == 0 || d.isVector(v.columns())) {
      double[] diagonal = d.dense();
      for (int c = 0; c < v.columns(); c++) {
        addProduct(firstColumns.floorIndex(c), c, c, diagonal.length == 0 ? 1 : diagonal[c]);
      }
    } else {
      throw core.error(
          "is "
              + d.shape()
              + ", but must have 4 columns, or an entry for each of the "
              + v.columns()
              + " vectors");
    }
  }

  /** As in SDPT3, only the order of the constraint numbers matters. */
  private void addListed(MatValue core, double[] table, int rows) throws InputException {
    double[] numbers = Arrays.stream(table, 0, rows).sorted().distinct().toArray();
    if (numbers.length != firstColumns.size() - 1) {
      throw core.error(
          "lists "
              + numbers.length
              + " constraints, but blk has "
              + (firstColumns.size() - 1)
              + " ranks");
    }
    for (int t = 0; t < rows; t++) {
      int k = Arrays.binarySearch(numbers, table[t]);
      int first = firstColumns.get(k);
      double i = table[rows + t];
      double j = table[2 * rows + t];
      if (i != Math.rint(i)
          || j != Math.rint(j)
          || Math.min(i, j) < 1
          || Math.max(i, j) > firstColumns.get(k + 1) - first) {
        throw core.error("the indices in row " + (t + 1) + " do not fit that constraint's rank");
      }
      addProduct(k, first + (int) i - 1, first + (int) j - 1, table[3 * rows + t]);
    }
  }

  /**
   * Adds the symmetric part of weight·uvᵀ, which is weight·((u + v)(u + v)ᵀ − (u − v)(u − v)ᵀ)/4.
   */
  private void addProduct(int constraint, int u, int v, double weight) {
    for (int sign : u == v ? new int[] {1} : new int[] {1, -1}) {
      double[] mean = new double[order];
      Arrays.setAll(mean, i -> vectors[u * order + i] / 2 + sign * vectors[v * order + i] / 2);
      problem.addRankOne(firstRow + constraint, block, sign * weight, mean);
    }
  }
}
