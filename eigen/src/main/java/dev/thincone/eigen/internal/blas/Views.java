package dev.thincone.eigen.internal.blas;

import dev.thincone.core.internal.driver.NumericalBreakdown;
import java.util.Arrays;

/** Loops over the entries of matrices. */
public final class Views {
  /** The entries that an operation touches. */
  public enum Part {
    WHOLE,
    LOWER;

    public int firstRow(int column) {
      return this == LOWER ? column : 0;
    }
  }

  private Views() {}

  static boolean isEmpty(Matrix a) {
    return a.rows() == 0 || a.columns() == 0;
  }

  public static void copy(Matrix from, Part part, Matrix to) {
    for (int j = 0; j < from.columns(); j++) {
      int i = part.firstRow(j);
      System.arraycopy(from.values(), from.at(i, j), to.values(), to.at(i, j), from.rows() - i);
    }
  }

  /** As in BLAS, a factor of zero also clears entries that are not finite. */
  static void scale(double factor, Matrix a, Part part) {
    for (int j = 0; j < a.columns(); j++) {
      int from = a.at(part.firstRow(j), j);
      int to = a.at(a.rows(), j);
      if (factor == 0) {
        Arrays.fill(a.values(), from, to, 0);
      } else {
        for (int at = from; at < to; at++) {
          a.values()[at] *= factor;
        }
      }
    }
  }

  static void requireFinite(Matrix lower) {
    double[] values = lower.values();
    for (int j = 0; j < lower.columns(); j++) {
      for (int at = lower.at(j, j), end = lower.at(lower.rows(), j); at < end; at++) {
        if (!Double.isFinite(values[at])) {
          throw new NumericalBreakdown("column " + j + " of a matrix holds " + values[at]);
        }
      }
    }
  }

  /** Checks the shape, and that the view lies inside its array, which native code does not. */
  static void require(Matrix a, int rows, int columns) {
    if (a.rows() != rows || a.columns() != columns || rows < 0 || columns < 0) {
      throw new IllegalArgumentException(
          "a matrix is " + a.rows() + " by " + a.columns() + ", not " + rows + " by " + columns);
    }
    long end = a.offset() + (columns - 1L) * a.stride() + rows;
    if (!isEmpty(a) && (a.offset() < 0 || a.stride() < rows || end > a.values().length)) {
      throw new IllegalArgumentException(a + " does not fit an array of " + a.values().length);
    }
  }
}
