package dev.thincone.datasets.internal.format.sdpt3;

import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.mat.MatMatrix;
import dev.thincone.datasets.internal.mat.MatValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Reads SDPT3's blk, At, C and b: minimise Σ ⟨C{p}, X{p}⟩ subject to Σ At{p}ᵀsvec(X{p}) = b.
 * SDPNAL+ adds l ≤ Σ Bt{p}ᵀsvec(X{p}) ≤ u and L ≤ X ≤ U, whose rows follow in that order.
 */
public final class Sdpt3Reader {
  private final MatValue variables;
  private final ProblemBuilder problem = Problem.builder(Sense.MINIMIZE);
  private final List<Sdpt3Cell> cells = new ArrayList<>();

  /** The third column of blk, if it has one. */
  private List<MatValue> ranks = List.of();

  private Sdpt3Reader(MatValue variables) {
    this.variables = variables;
  }

  public static Problem read(MatValue variables, Consumer<String> notes) throws InputException {
    for (MatValue holder : List.of(variables, variables.getOrEmpty("OPTIONS"))) {
      if (!holder.getOrEmpty("parbarrier").isBlank()) {
        throw holder.get("parbarrier").error("log-determinant terms are not supported");
      }
    }
    if (variables.getOrEmpty("min").scalarOrNaN() == -1) {
      notes.accept(
          "the model maximises (min = -1) and SDPNAL+ stored its C negated; that C is minimised, so the model's optimum has the other sign");
    }
    return new Sdpt3Reader(variables).build();
  }

  private Problem build() throws InputException {
    readBlk(variables.get("blk"));
    List<MatValue> lower = limitsByCell("L");
    List<MatValue> upper = limitsByCell("U");
    List<MatValue> costs = byCell(variables.get("C", "c"));
    List<SdpnalBounds> bounds = new ArrayList<>();
    for (int p = 0; p < cells.size(); p++) {
      bounds.add(new SdpnalBounds(cells.get(p), lower.get(p), upper.get(p)));
      cells.get(p).addBlocks(problem, bounds.get(p).restricts());
      cells.get(p).addLikeCost(problem, Entries.OBJECTIVE, costs.get(p));
    }
    addEqualities(variables.get("At", "A", "Avec"), variables.get("b"));
    addInequalities(variables.getOrEmpty("Bt"));
    for (SdpnalBounds ofCell : bounds) {
      ofCell.addTo(problem);
    }
    return problem.build();
  }

  private void readBlk(MatValue blk) throws InputException {
    int count = blk.cellRows();
    List<MatValue> entries = blk.cells();
    if (entries.size() < 2 * count) {
      throw blk.error("must have a column of kinds and a column of sizes");
    }
    for (int p = 0; p < count; p++) {
      cells.add(new Sdpt3Cell(entries.get(p), entries.get(count + p)));
    }
    if (cells.stream().allMatch(cell -> cell.length() == 0)) {
      throw blk.error("describes no variables");
    }
    if (cells.stream().mapToLong(Sdpt3Cell::order).sum() > Limits.ORDER) {
      throw blk.error("describes more than " + Limits.ORDER + " indices");
    }
    ranks = entries.size() < 3 * count ? List.of() : entries.subList(2 * count, 3 * count);
  }

  private void addEqualities(MatValue at, MatValue b) throws InputException {
    MatMatrix sides = b.matrix();
    if (!sides.isVector(sides.length())) {
      throw b.error("must be a vector, but is " + sides.shape());
    }
    if (sides.length() - sides.values().length > Limits.WITHOUT_DATA) {
      throw b.error("over " + Limits.WITHOUT_DATA + " of its entries are not stored");
    }
    int rows = (int) sides.length();
    for (double side : sides.dense()) {
      problem.addRow(Relation.EQUAL, side);
    }
    if (holdsMatrixPerRow(at, rows)) {
      for (int t = 0; t < at.cells().size(); t++) {
        cells.get(t % cells.size()).addLikeCost(problem, t / cells.size(), at.cells().get(t));
      }
    } else {
      addStacked(at, rows);
    }
  }

  /**
   * Adds At in its usual form: a matrix of columns for each cell, and then any terms of low rank.
   */
  private void addStacked(MatValue at, int rows) throws InputException {
    boolean wide = at.isCells() && at.cellRows() == cells.size();
    List<MatValue> parts = wide ? at.cells() : byCell(at);
    for (int p = 0; p < cells.size(); p++) {
      long lowRank = ranks.isEmpty() ? 0 : ranks.get(p).matrix().length();
      if (lowRank > rows || (lowRank > 0 && parts.size() < 2 * cells.size())) {
        throw ranks
            .get(p)
            .error("lists " + lowRank + " constraints of low rank, which At and b do not hold");
      }
      int plain = rows - (int) lowRank;
      addColumns(cells.get(p), parts.get(p), plain, row -> new int[] {row});
      if (lowRank > 0) {
        int core = 2 * cells.size() + p;
        new Sdpt3LowRank(problem, cells.get(p), plain, parts.get(cells.size() + p))
            .add(ranks.get(p), core < parts.size() ? parts.get(core) : at.getOrEmpty("D"));
      }
    }
    if (ranks.isEmpty() && parts.size() > cells.size()) {
      throw at.error(
          "has "
              + parts.size() / cells.size()
              + " columns of cells, but must have 1, or one for each of the "
              + rows
              + " entries of b");
    }
  }

  /** Whether A{p, k} is the matrix of row k, as in the input of SDPT3's own svec. */
  private boolean holdsMatrixPerRow(MatValue at, int rows) throws InputException {
    return at.isCells()
        && at.cellRows() == cells.size()
        && at.cells().size() == (long) cells.size() * rows
        && ranks.stream().allMatch(MatValue::isEmpty);
  }

  private void addInequalities(MatValue bt) throws InputException {
    if (bt.isEmpty()) {
      return;
    }
    List<MatValue> parts = byCell(bt);
    int count = 0;
    long values = 0;
    for (int p = 0; p < cells.size(); p++) {
      MatMatrix part = parts.get(p).matrix();
      count = Math.max(count, part.rows() == cells.get(p).length() ? part.columns() : part.rows());
      values += part.values().length;
    }
    if (count - values > Limits.WITHOUT_DATA) {
      throw bt.error("over " + Limits.WITHOUT_DATA + " of its columns have no data");
    }
    double[] lower = sides("l", count, Double.NEGATIVE_INFINITY);
    double[] upper = sides("u", count, Double.POSITIVE_INFINITY);
    int[][] rows = new int[count][];
    for (int k = 0; k < count; k++) {
      rows[k] = SdpnalBounds.addRows(problem, lower[k], upper[k], variables.getOrEmpty("l"));
    }
    for (int p = 0; p < cells.size(); p++) {
      addColumns(cells.get(p), parts.get(p), count, column -> rows[column]);
    }
  }

  /** The limits of the inequalities on one side. One number stands for all of them. */
  private double[] sides(String name, int count, double none) throws InputException {
    MatMatrix given = variables.getOrEmpty(name).limits();
    if (given.isVector(count)) {
      return given.dense();
    }
    if (given.length() > 1) {
      throw variables.get(name).error("is " + given.shape() + ", but Bt has " + count + " columns");
    }
    double[] sides = new double[count];
    Arrays.fill(sides, given.length() == 0 ? none : given.dense()[0]);
    return sides;
  }

  /**
   * Adds each column of a cell of At or Bt to its rows. The matrix is transposed if only that fits.
   */
  private void addColumns(Sdpt3Cell cell, MatValue part, int columns, IntFunction<int[]> rowsOf)
      throws InputException {
    MatMatrix stored = part.matrix();
    MatMatrix matrix =
        stored.rows() == cell.length() && stored.columns() == columns
            ? stored
            : stored.transposed();
    if (stored.length() > 0 && (matrix.rows() != cell.length() || matrix.columns() != columns)) {
      throw part.error("is " + stored.shape() + ", but must be " + cell.length() + " x " + columns);
    }
    for (int t = 0; t < matrix.values().length; t++) {
      for (int row : rowsOf.apply(matrix.js()[t])) {
        cell.addAtPosition(problem, row, matrix.is()[t], matrix.values()[t]);
      }
    }
  }

  /** L or U for each cell. One that is no cell array, such as 0, holds for every cell. */
  private List<MatValue> limitsByCell(String name) throws InputException {
    MatValue value = variables.getOrEmpty(name);
    return value.isCells() ? byCell(value) : Collections.nCopies(cells.size(), value);
  }

  /** One value for each row of blk. With one row, the braces may be left out. */
  private List<MatValue> byCell(MatValue value) throws InputException {
    List<MatValue> parts = value.isCells() ? value.cells() : List.of(value);
    if (parts.size() != cells.size()) {
      throw value.error(
          "must have a cell for each of the "
              + cells.size()
              + " rows of blk, but has "
              + parts.size());
    }
    return parts;
  }
}
