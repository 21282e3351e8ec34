package dev.thincone.eigen.internal.factor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** A sparse symmetric matrix, built entry by entry. */
final class TestMatrix {
  private final List<TreeMap<Integer, Double>> columns = new ArrayList<>();

  TestMatrix(int order) {
    for (int j = 0; j < order; j++) {
      columns.add(new TreeMap<>());
      add(j, j, 0);
    }
  }

  /** The Laplacian of a square grid, in the first side² rows. */
  static TestMatrix grid(int side, int extraRows) {
    var matrix = new TestMatrix(side * side + extraRows);
    for (int v = 0; v < side * side; v++) {
      if (v % side > 0) {
        matrix.link(v, v - 1, 1);
      }
      if (v >= side) {
        matrix.link(v, v - side, 1);
      }
    }
    return matrix;
  }

  /** Random entries, cliques and border rows, under a dominant diagonal of the given signs. */
  static TestMatrix quasiDefinite(int n, int firstNegative, SplittableRandom random) {
    var matrix = new TestMatrix(n);
    for (int k = random.nextInt(3 * n); k > 0; k--) {
      matrix.add(random.nextInt(n), random.nextInt(n), random.nextDouble(-1, 1));
    }
    for (int k = random.nextInt(4); k > 0; k--) {
      int[] clique = random.ints(random.nextInt(n / 3 + 1), 0, n).toArray();
      for (int a = 0; a < clique.length; a++) {
        for (int b = 0; b < a; b++) {
          matrix.add(clique[a], clique[b], random.nextDouble(-1, 1));
        }
      }
    }
    for (int k = random.nextBoolean() ? 0 : random.nextInt(40); k > 0; k--) {
      int border = random.nextInt(n);
      for (int j : random.ints(2L * n, 0, n).toArray()) {
        matrix.add(border, j, random.nextDouble(-1, 1));
      }
    }
    matrix.dominate(firstNegative);
    return matrix;
  }

  void dominate(int firstNegative) {
    double[] sums = new double[order()];
    for (int j = 0; j < order(); j++) {
      for (var entry : columns.get(j).tailMap(j + 1).entrySet()) {
        sums[j] += Math.abs(entry.getValue());
        sums[entry.getKey()] += Math.abs(entry.getValue());
      }
      columns.get(j).put(j, (j < firstNegative ? 1 : -1) * (1 + sums[j]));
    }
  }

  int order() {
    return columns.size();
  }

  void add(int i, int j, double value) {
    columns.get(Math.min(i, j)).merge(Math.max(i, j), value, Double::sum);
  }

  /** Adds the Laplacian of one edge. */
  void link(int i, int j, double weight) {
    add(i, i, weight);
    add(j, j, weight);
    add(i, j, -weight);
  }

  Elimination elimination() {
    return eliminationWithin(Double.POSITIVE_INFINITY, () -> {}).orElseThrow();
  }

  Optional<Elimination> eliminationWithin(double multiplyAdds, Runnable poll) {
    int[] starts = new int[order() + 1];
    for (int j = 0; j < order(); j++) {
      starts[j + 1] = starts[j] + columns.get(j).size();
    }
    int[] rows = columns.stream().flatMap(c -> c.keySet().stream()).mapToInt(i -> i).toArray();
    return Elimination.within(multiplyAdds, order(), starts, rows, poll);
  }

  double[] values() {
    return columns.stream().flatMap(c -> c.values().stream()).mapToDouble(v -> v).toArray();
  }

  double[] times(double[] x) {
    double[] product = new double[order()];
    for (int j = 0; j < order(); j++) {
      for (var entry : columns.get(j).entrySet()) {
        int i = entry.getKey();
        product[i] += entry.getValue() * x[j];
        product[j] += i == j ? 0 : entry.getValue() * x[i];
      }
    }
    return product;
  }
}
