package dev.thincone.core;

import dev.thincone.core.internal.problem.DenseMatrixAccess;
import java.util.Objects;

/** An immutable real matrix. */
public final class DenseMatrix {
  static {
    DenseMatrixAccess.register(
        new DenseMatrixAccess() {
          @Override
          public DenseMatrix matrix(int rows, int columns, double[] rowMajor) {
            return new DenseMatrix(rows, columns, rowMajor);
          }

          @Override
          public double[] values(DenseMatrix matrix) {
            return matrix.values;
          }
        });
  }

  private final int rows;
  private final int columns;
  private final double[] values;

  private DenseMatrix(int rows, int columns, double[] values) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
  }

  /**
   * Copies a matrix stored row after row.
   *
   * @throws IllegalArgumentException unless there are rows × columns values
   */
  public static DenseMatrix of(int rows, int columns, double... rowMajor) {
    if (rows < 0 || columns < 0 || (long) rows * columns != rowMajor.length) {
      throw new IllegalArgumentException(
          rowMajor.length + " values do not fill a " + rows + " by " + columns + " matrix");
    }
    return new DenseMatrix(rows, columns, rowMajor.clone());
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** One entry; indices count from zero. */
  public double get(int row, int column) {
    return values[Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns)];
  }

  /** A copy of the entries, row after row. */
  public double[] toArray() {
    return values.clone();
  }
}
