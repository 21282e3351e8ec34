package dev.thincone.datasets.internal.mat;

import java.io.IOException;

/**
 * What precedes the data of an array in a MAT file.
 *
 * @param flags the array's class in the low byte, and its properties above
 * @param shape the dimensions, at least two
 */
record MatHeader(String name, int flags, int[] shape) {
  /** NumPy's limit, which no real file reaches. */
  private static final int MAX_DIMENSIONS = 64;

  private static final int CLASS_MASK = 0xff;
  private static final int CELL = 1;
  private static final int STRUCT = 2;
  private static final int CHAR = 4;
  private static final int SPARSE = 5;
  private static final int LAST_NUMERIC = 15;
  private static final int OPAQUE = 17;
  private static final int LOGICAL_BIT = 0x200;
  private static final int COMPLEX_BIT = 0x800;

  static MatHeader read(MatInput input) throws IOException {
    if (input.beginNumbers() != 2) {
      throw new IOException("an array's flags are damaged");
    }
    int flags = input.index();
    if ((flags & CLASS_MASK) == OPAQUE) {
      return new MatHeader(input.name(input.beginNumbers()), flags, new int[] {1, 1});
    }
    long dimensions = input.beginNumbers();
    if (dimensions < 2 || dimensions > MAX_DIMENSIONS) {
      throw new IOException("an array has " + dimensions + " dimensions");
    }
    int[] shape = new int[(int) dimensions];
    double columns = 1;
    for (int k = 0; k < shape.length; k++) {
      shape[k] = input.index();
      columns *= k == 0 ? 1 : shape[k];
    }
    if (!(columns <= Integer.MAX_VALUE)) {
      throw new IOException("an array's shape is too large");
    }
    return new MatHeader(input.name(input.beginNumbers()), flags, shape);
  }

  int rows() {
    return shape[0];
  }

  /** The product of the dimensions after the first. */
  int columns() {
    int columns = 1;
    for (int k = 1; k < shape.length; k++) {
      columns *= shape[k];
    }
    return columns;
  }

  long length() {
    return (long) rows() * columns();
  }

  boolean isSingleStruct() {
    return (flags & CLASS_MASK) == STRUCT && length() == 1;
  }

  boolean isSquareMatrix() {
    return isNumeric() && rows() > 1 && rows() == shape[1] && columns() == shape[1];
  }

  boolean isText() {
    return (flags & CLASS_MASK) == CHAR;
  }

  boolean isCell() {
    return (flags & CLASS_MASK) == CELL;
  }

  boolean isSparse() {
    return (flags & CLASS_MASK) == SPARSE;
  }

  boolean isNumeric() {
    return (flags & CLASS_MASK) >= SPARSE && (flags & CLASS_MASK) <= LAST_NUMERIC;
  }

  boolean isLogical() {
    return (flags & LOGICAL_BIT) != 0;
  }

  boolean isComplex() {
    return (flags & COMPLEX_BIT) != 0;
  }
}
