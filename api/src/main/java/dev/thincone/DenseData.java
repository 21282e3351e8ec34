package dev.thincone;

import dev.thincone.core.internal.problem.Checks;
import java.util.Arrays;

/** Checks and copies the arrays that applications are given. */
final class DenseData {
  /** Mirrored entries may differ by this share of their size, as rounding makes them. */
  private static final double ASYMMETRY = 1e-9;

  private DenseData() {}

  static double[] vector(String name, double[] values, int length) {
    Checks.that(values.length == length, name + " must have " + length + " entries", values.length);
    Arrays.stream(values).forEach(value -> Checks.finite("an entry of " + name, value));
    return values.clone();
  }

  static double[][] matrix(String name, double[][] rows) {
    Checks.that(
        rows.length > 0 && rows[0].length > 0, name + " must have a positive number of entries", 0);
    return Arrays.stream(rows)
        .map(row -> vector("each row of " + name, row, rows[0].length))
        .toArray(double[][]::new);
  }

  static double[][] square(String name, double[][] rows, int n) {
    double[][] copy = matrix(name, rows);
    Checks.that(
        copy.length == n && copy[0].length == n,
        name + " must be " + n + " by " + n,
        copy.length + " by " + copy[0].length);
    return copy;
  }

  static double[][] symmetric(String name, double[][] rows, int n) {
    double[][] copy = square(name, rows, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(copy[i][j] - copy[j][i]) > ASYMMETRY * (1 + Math.abs(copy[i][j]))) {
          throw new IllegalArgumentException(
              name
                  + " must be symmetric, and is not in row "
                  + (i + 1)
                  + ", column "
                  + (j + 1)
                  + ", counted from one");
        }
        copy[j][i] = copy[i][j];
      }
    }
    return copy;
  }
}
