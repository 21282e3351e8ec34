package dev.thincone.datasets.internal.format.sdpt3;

import dev.thincone.core.Cone;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.Svec;
import dev.thincone.datasets.internal.format.Terms;
import dev.thincone.datasets.internal.io.IntList;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.io.TextInput;
import dev.thincone.datasets.internal.mat.MatMatrix;
import dev.thincone.datasets.internal.mat.MatValue;
import java.util.Arrays;

/**
 * One row of SDPT3's blk: blocks of one kind that share a cell of At, C, L and U. A cell's
 * variables have two numberings. At uses the position in one vector, with each matrix as {@link
 * Svec}. C, L and U use the row and column in one block-diagonal matrix, or the index in one
 * vector.
 */
final class Sdpt3Cell {
  /** The letters of blk. */
  enum Kind {
    SEMIDEFINITE,
    SECOND_ORDER,
    NONNEGATIVE,
    FREE,
    /** SDPNAL+'s symmetric matrix without a cone: n² positions, held as its upper triangle. */
    SYMMETRIC
  }

  private final Kind kind;
  private final int[] orders;
  private final IntList firstPositions = new IntList();
  private final IntList firstIndices = new IntList();
  private final int length;
  private final int order;
  private int firstBlock;

  Sdpt3Cell(MatValue letter, MatValue sizes) throws InputException {
    kind = kindOf(letter);
    orders = ordersOf(sizes);
    long positions = 0;
    long indices = 0;
    for (int size : orders) {
      firstPositions.add((int) positions);
      firstIndices.add((int) indices);
      positions += kind == Kind.SEMIDEFINITE ? Svec.length(size) : size;
      indices += size;
      if (positions > Integer.MAX_VALUE || indices > Limits.ORDER) {
        throw sizes.error("describes more entries than a MAT v5 matrix can have rows");
      }
    }
    length = (int) positions;
    order = kind == Kind.SYMMETRIC ? (int) Math.sqrt(length) : (int) indices;
    if (kind == Kind.SYMMETRIC && order * order != length) {
      throw sizes.error("a symmetric block must have n² entries for some n, but has " + length);
    }
  }

  Kind kind() {
    return kind;
  }

  /** The number of rows of this cell's At. */
  int length() {
    return length;
  }

  /** The order of this cell's C, or its length if it is a vector. */
  int order() {
    return order;
  }

  int blockCount() {
    return orders.length;
  }

  int firstBlock() {
    return firstBlock;
  }

  int order(int block) {
    return kind == Kind.SYMMETRIC ? order : orders[block];
  }

  /** The row and column of the cell's C at which a block starts. */
  int firstIndex(int block) {
    return firstIndices.get(block);
  }

  boolean isMatrix() {
    return kind == Kind.SEMIDEFINITE || kind == Kind.SYMMETRIC;
  }

  /** Adds the blocks; those without a cone of their own become a box if they have bounds. */
  void addBlocks(ProblemBuilder problem, boolean bounded) {
    Cone cone =
        switch (kind) {
          case SEMIDEFINITE -> Cone.SEMIDEFINITE;
          case SECOND_ORDER -> Cone.SECOND_ORDER;
          case NONNEGATIVE -> bounded ? Cone.BOX : Cone.NONNEGATIVE;
          case FREE, SYMMETRIC -> bounded ? Cone.BOX : Cone.FREE;
        };
    for (int k = 0; k < orders.length; k++) {
      firstBlock =
          problem.addBlock(cone, kind == Kind.SYMMETRIC ? (int) Svec.length(order) : orders[k]) - k;
    }
  }

  /** Adds an entry of a column of At to a row. */
  void addAtPosition(ProblemBuilder problem, int row, int position, double value) {
    int k = firstPositions.floorIndex(position);
    int at = position - firstPositions.get(k);
    if (kind == Kind.SEMIDEFINITE) {
      int i = Svec.row(at);
      int j = Svec.column(at);
      Terms.add(problem, row, firstBlock + k, i, j, Svec.unscaled(i, j, value));
    } else {
      int i = kind == Kind.SYMMETRIC ? folded(at % order, at / order) : at;
      Terms.add(problem, row, firstBlock + k, i, i, value);
    }
  }

  /** Adds a matrix or vector in the shape of C to a row. Of a matrix, the symmetric part counts. */
  void addLikeCost(ProblemBuilder problem, int row, MatValue data) throws InputException {
    MatMatrix matrix = data.matrix();
    boolean square = isMatrix() && matrix.rows() == order && matrix.columns() == order;
    if (!square && !matrix.isVector(length) && !(matrix.length() <= 1 && matrix.isZero())) {
      throw data.error("is " + matrix.shape() + ", but blk describes " + shape());
    }
    for (int t = 0; t < matrix.values().length; t++) {
      double value = matrix.values()[t];
      if (!square || kind == Kind.SYMMETRIC) {
        addAtPosition(problem, row, (int) matrix.position(t), value);
      } else if (value != 0) {
        int k = firstIndices.floorIndex(matrix.is()[t]);
        int i = matrix.is()[t] - firstIndex(k);
        int j = matrix.js()[t] - firstIndex(k);
        if (j < 0 || j >= orders[k]) {
          throw data.error(
              "entry ("
                  + (matrix.is()[t] + 1)
                  + ", "
                  + (matrix.js()[t] + 1)
                  + ") lies outside the blocks");
        }
        Terms.add(problem, row, firstBlock + k, i, j, i == j ? value : value / 2);
      }
    }
  }

  /** The shape of this cell's C, for a message. */
  String shape() {
    return isMatrix() ? "a matrix of order " + order : "a vector of length " + order;
  }

  /** The index in the upper triangle of entry (i, j) of a symmetric block. */
  static int folded(int i, int j) {
    return (int) Svec.position(Math.min(i, j), Math.max(i, j));
  }

  private static Kind kindOf(MatValue letter) throws InputException {
    return switch (letter.text().strip()) {
      case "s" -> Kind.SEMIDEFINITE;
      case "q" -> Kind.SECOND_ORDER;
      case "l" -> Kind.NONNEGATIVE;
      case "u" -> Kind.FREE;
      case "symm" -> Kind.SYMMETRIC;
      default ->
          throw letter.error(
              "the kind "
                  + TextInput.quoted(letter.text())
                  + " is not supported; it must be s, q, l, u or symm");
    };
  }

  /** The sizes of a kind without a cone of its own are added up to one block. */
  private int[] ordersOf(MatValue sizes) throws InputException {
    double[] values = sizes.matrix().values();
    double total = Arrays.stream(values).sum();
    if (total > Limits.ORDER
        || Arrays.stream(values).anyMatch(size -> size < 0 || size != Math.rint(size))) {
      throw sizes.error("the sizes must be whole numbers that add up to at most " + Limits.ORDER);
    }
    boolean separate = kind == Kind.SEMIDEFINITE || kind == Kind.SECOND_ORDER;
    return Arrays.stream(separate ? values : new double[] {total})
        .filter(size -> size > 0)
        .mapToInt(size -> (int) size)
        .toArray();
  }
}
