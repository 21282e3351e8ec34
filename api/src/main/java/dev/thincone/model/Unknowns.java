package dev.thincone.model;

import dev.thincone.core.internal.problem.Bounds;
import dev.thincone.core.internal.problem.Checks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The unknowns of a model, and their keys. Scalars, of all variables together, have the keys −1, −2
 * and so on. Entry (i, j), i ≤ j, of a semidefinite matrix of order n has its first key plus i·n +
 * j.
 */
final class Unknowns {
  private final List<Run> scalars = new ArrayList<>();
  private final List<Integer> orders = new ArrayList<>();
  private final List<Long> firstKeys = new ArrayList<>(List.of(0L));
  private int scalarCount;

  /** Consecutive scalars with the same bounds. */
  record Run(int first, int count, double lower, double upper) {}

  /** Entry (i, j) of the semidefinite variable numbered {@code matrix}; if that is −1, scalar i. */
  record Place(int matrix, int i, int j) {}

  /** Adds scalars with these bounds, and returns the index of the first. */
  int addScalars(long count, double lower, double upper) {
    Bounds.check(lower, upper);
    Checks.that(count > 0, "a variable's size must be positive", count);
    scalars.add(new Run(scalarCount, Math.toIntExact(count), lower, upper));
    scalarCount = Math.toIntExact(scalarCount + count);
    return (int) (scalarCount - count);
  }

  /** Adds a semidefinite variable of order n, and returns its number. */
  int addMatrix(int n) {
    Checks.that(n > 0, "a variable's size must be positive", n);
    firstKeys.add(firstKeys.get(orders.size()) + (long) n * n);
    orders.add(n);
    return orders.size() - 1;
  }

  static AffineForm scalar(int index) {
    return AffineForm.unknown(-1L - index);
  }

  AffineForm entry(int matrix, int i, int j) {
    return AffineForm.unknown(
        firstKeys.get(matrix) + (long) Math.min(i, j) * orders.get(matrix) + Math.max(i, j));
  }

  Place place(long key) {
    if (key < 0) {
      return new Place(-1, (int) (-1 - key), (int) (-1 - key));
    }
    int found = Collections.binarySearch(firstKeys, key);
    int matrix = found >= 0 ? found : -found - 2;
    long offset = key - firstKeys.get(matrix);
    return new Place(
        matrix, (int) (offset / orders.get(matrix)), (int) (offset % orders.get(matrix)));
  }

  List<Run> scalars() {
    return scalars;
  }

  int scalarCount() {
    return scalarCount;
  }

  List<Integer> orders() {
    return orders;
  }
}
