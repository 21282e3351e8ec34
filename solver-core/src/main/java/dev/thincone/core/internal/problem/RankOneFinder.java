package dev.thincone.core.internal.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds dense matrices that equal weight·vvᵀ, such as the all-ones matrix that an SDPA file must
 * spell out, so that a product with them costs n and not n². Entries beyond v's support stay as
 * they are.
 */
final class RankOneFinder implements Entries.Visitor {
  /** A matrix with fewer entries than this many times its order is as cheap left sparse. */
  private static final int MIN_ENTRIES_PER_INDEX = 4;

  private final double[] vector;
  private final int[] support;
  private final double rounding;
  private final List<RankOne> found = new ArrayList<>();
  private int row = Integer.MIN_VALUE;
  private int supportSize;
  private long count;
  private double weight;
  private boolean matches;

  private RankOneFinder(int order, double rounding) {
    this.rounding = rounding;
    vector = new double[order];
    support = new int[order];
  }

  /**
   * Moves the matrices of rank one from {@code entries} to {@code terms}; returns the rest.
   *
   * @param rounding the relative error that an entry may have; 0 for a user's data
   */
  static Entries extract(Entries entries, int order, List<RankOne> terms, double rounding) {
    if (entries.size() < (long) MIN_ENTRIES_PER_INDEX * order) {
      return entries;
    }
    var finder = new RankOneFinder(order, rounding);
    entries.forEach(finder);
    finder.finishRow();
    if (finder.found.isEmpty()) {
      return entries;
    }
    terms.addAll(finder.found);
    Map<Integer, double[]> moved = new HashMap<>();
    finder.found.forEach(term -> moved.put(term.row(), term.vector()));
    var rest = new Entries.Builder();
    entries.forEach(
        (row, i, j, value) -> {
          double[] v = moved.get(row);
          if (v == null || v[i] == 0 || v[j] == 0) {
            rest.add(row, i, j, value);
          }
        });
    return rest.build();
  }

  /**
   * The matrix's first line gives v, scaled to start with 1; every entry on its support must then
   * agree.
   */
  @Override
  public void visit(int entryRow, int i, int j, double value) {
    if (entryRow != row) {
      finishRow();
      row = entryRow;
      weight = value;
      matches = i == j;
    }
    if (!matches) {
      return;
    }
    if (count == 0 || i == support[0]) {
      support[supportSize++] = j;
      vector[j] = value / weight;
    }
    if (vector[i] != 0 && vector[j] != 0) {
      count++;
      matches = Math.abs(weight * vector[i] * vector[j] - value) <= rounding * Math.abs(value);
    }
  }

  private void finishRow() {
    if (matches
        && count == supportSize * (supportSize + 1L) / 2
        && count >= (long) MIN_ENTRIES_PER_INDEX * vector.length) {
      found.add(new RankOne(row, weight, vector.clone()));
    }
    while (supportSize > 0) {
      vector[support[--supportSize]] = 0;
    }
    count = 0;
  }
}
