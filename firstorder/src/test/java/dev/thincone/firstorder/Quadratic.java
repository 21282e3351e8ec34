package dev.thincone.firstorder;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The function ½xᵀQx + cᵀx + d, for a symmetric Q. */
record Quadratic(double[][] q, double[] c, double d) implements SmoothFunction {
  /** A matrix with these eigenvalues: their diagonal, turned by three random reflections. */
  static double[][] withSpectrum(double[] values, SplittableRandom random) {
    int n = values.length;
    double[][] q = new double[n][n];
    IntStream.range(0, n).forEach(i -> q[i][i] = values[i]);
    for (int k = 0; k < 3; k++) {
      double[] drawn = random.doubles(n, -1, 1).toArray();
      double[] u = Vectors.scaled(1 / Norms.of(drawn), drawn);
      double[] image = times(q, u);
      double[] w = Vectors.sum(2, image, -2 * Vectors.dot(u, image), u);
      for (int i = 0; i < n; i++) {
        Vectors.add(-u[i], w, q[i]);
        Vectors.add(-w[i], u, q[i]);
      }
    }
    return q;
  }

  /** A matrix with entries drawn uniformly between two bounds. */
  static double[][] uniform(
      int rows, int columns, double lower, double upper, SplittableRandom random) {
    return Stream.generate(() -> random.doubles(columns, lower, upper).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  static double[] times(double[][] a, double[] x) {
    return Arrays.stream(a).mapToDouble(row -> Vectors.dot(row, x)).toArray();
  }

  /** The map whose entries are these functions. */
  static ConstraintMap map(List<Quadratic> entries) {
    return new ConstraintMap() {
      @Override
      public int size() {
        return entries.size();
      }

      @Override
      public void evaluate(double[] x, double[] out) {
        Arrays.setAll(out, i -> entries.get(i).value(x));
      }

      @Override
      public void addGradients(double[] x, double[] p, double[] out) {
        IntStream.range(0, p.length)
            .forEach(i -> Vectors.add(p[i], entries.get(i).gradient(x), out));
      }
    };
  }

  double value(double[] x) {
    return evaluate(x, new double[x.length]);
  }

  double[] gradient(double[] x) {
    return Vectors.sum(1, times(q, x), 1, c);
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    System.arraycopy(gradient(x), 0, gradient, 0, x.length);
    return (Vectors.dot(gradient, x) + Vectors.dot(c, x)) / 2 + d;
  }
}
