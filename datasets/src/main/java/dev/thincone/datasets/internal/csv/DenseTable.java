package dev.thincone.datasets.internal.csv;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;

/**
 * A table of numbers.
 *
 * @param titles one for each column, or none
 */
public record DenseTable(double[][] rows, List<String> titles) {
  /** All columns but the last. */
  public double[][] leading() {
    return Arrays.stream(rows)
        .map(row -> Arrays.copyOf(row, row.length - 1))
        .toArray(double[][]::new);
  }

  public double[] last() {
    return Arrays.stream(rows).mapToDouble(row -> row[row.length - 1]).toArray();
  }

  /**
   * Of a square matrix that has all these titles, their rows and columns in that order; else the
   * whole.
   */
  public double[][] inOrderOf(List<String> order) {
    if (order.isEmpty()
        || rows.length != titles.size()
        || new HashSet<>(titles).size() < titles.size()
        || !new HashSet<>(titles).containsAll(order)) {
      return rows;
    }
    int[] at = order.stream().mapToInt(titles::indexOf).toArray();
    return Arrays.stream(at)
        .mapToObj(i -> Arrays.stream(at).mapToDouble(j -> rows[i][j]).toArray())
        .toArray(double[][]::new);
  }
}
