package dev.thincone.datasets.internal.format;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.TextInput;

/**
 * The places of the matrix entries read so far. A place given twice is refused, because some
 * solvers add the two values and others keep one.
 */
public final class EntryLog {
  private final Places places;

  public EntryLog(TextInput input) {
    places = new Places(input, 4);
  }

  /** Records an entry on the input's current line. */
  public void add(int matrix, int block, int i, int j) {
    places.add(matrix, block, Math.min(i, j), Math.max(i, j));
  }

  public void refuseRepeats() throws InputException {
    if (!places.isIncreasing()) {
      places.distinctOrder(this::describe);
    }
  }

  private String describe(int entry) {
    return "entry ("
        + places.key(entry, 2)
        + ", "
        + places.key(entry, 3)
        + ") of matrix "
        + places.key(entry, 0);
  }
}
