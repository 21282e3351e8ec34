package dev.thincone.datasets.internal.mat;

import java.io.IOException;

/**
 * What precedes the data of an array in a MAT file.
 *
 * @param flags the array's class in the low byte, and its properties above
 * @param isFlat whether every dimension after the second is 1
 */
record MatHeader(String name, int flags, int rows, int columns, boolean isFlat) {
  private static final int CLASS_MASK = 0xff;
  private static final int CELL = 1;
  private static final int STRUCT = 2;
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
      return new MatHeader(input.name(input.beginNumbers()), flags, 1, 1, true);
    }
    long dimensions = input.beginNumbers();
    if (dimensions < 2) {
      throw new IOException("an array has fewer than two dimensions");
    }
    int rows = input.index();
    int columns = input.index();
    boolean flat = true;
    for (long k = 2; k < dimensions; k++) {
      flat &= input.index() == 1;
    }
    return new MatHeader(input.name(input.beginNumbers()), flags, rows, columns, flat);
  }

  long length() {
    return (long) rows * columns;
  }

  boolean isSingleStruct() {
    return (flags & CLASS_MASK) == STRUCT && length() == 1 && isFlat;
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
