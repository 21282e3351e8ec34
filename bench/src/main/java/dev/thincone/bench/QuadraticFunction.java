package dev.thincone.bench;

import dev.thincone.core.Backend;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import dev.thincone.firstorder.ConstraintMap;
import dev.thincone.firstorder.SmoothFunction;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The function ½xᵀQx + cᵀx + d, with a symmetric Q given by its products. */
record QuadraticFunction(UnaryOperator<double[]> q, double[] c, double d)
    implements SmoothFunction {
  private static final int BISECTIONS = 45;

  /** The matrix with these eigenvalues and, as its eigenvectors, a random reflection. */
  static UnaryOperator<double[]> withSpectrum(double[] values, SplittableRandom random) {
    double[] u = gaussian(values.length, random);
    UnaryOperator<double[]> reflect =
        x -> Vectors.sum(1, x, -2 * Vectors.dot(u, x) / Norms.squared(u), u);
    return x -> {
      double[] turned = reflect.apply(x);
      Arrays.setAll(turned, i -> values[i] * turned[i]);
      return reflect.apply(turned);
    };
  }

  /** The function ‖Ax − b‖². */
  static QuadraticFunction squares(double[][] a, double[] b) {
    return new QuadraticFunction(
        x -> Vectors.scaled(2, transposeTimes(a, times(a, x))),
        Vectors.scaled(-2, transposeTimes(a, b)),
        Norms.squared(b));
  }

  /** The function α‖Cx − d‖² − β‖DBx‖², with d and D drawn, whose Hessian spans [−m, L]. */
  static QuadraticFunction fitted(
      double[][] c, double[][] b, double m, double lipschitz, SplittableRandom random) {
    double[][] scaled =
        Arrays.stream(b)
            .map(row -> Vectors.scaled(random.nextDouble(1, 1000), row))
            .toArray(double[][]::new);
    QuadraticFunction convex = squares(c, random.doubles(c.length).toArray());
    QuadraticFunction concave = squares(scaled, new double[b.length]);
    double[] plus = convex.matrix();
    double[] minus = concave.matrix();
    int n = c[0].length;
    Blas blas = Blas.of(Backend.AUTO, 1, notice -> {});
    double exponent = 0;
    double largest = 1;
    for (int k = 0; k < BISECTIONS; k++) {
      double[] values =
          blas.eigenvalues(Matrix.in(Vectors.sum(1, plus, -Math.exp(exponent), minus), n, n));
      largest = values[n - 1];
      exponent += Math.scalb(-values[0] * lipschitz > m * largest ? -32.0 : 32.0, -k);
    }
    double alpha = lipschitz / largest;
    double beta = alpha * Math.exp(exponent);
    return new QuadraticFunction(
        x -> Vectors.sum(alpha, convex.q.apply(x), -beta, concave.q.apply(x)),
        Vectors.scaled(alpha, convex.c),
        alpha * convex.d);
  }

  /** The map whose entries are these functions. */
  static ConstraintMap map(List<QuadraticFunction> entries) {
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

  static double[] gaussian(int n, SplittableRandom random) {
    return DoubleStream.generate(random::nextGaussian).limit(n).toArray();
  }

  static double[][] rows(int count, Supplier<double[]> row) {
    return Stream.generate(row).limit(count).toArray(double[][]::new);
  }

  static double[] times(double[][] a, double[] x) {
    return Arrays.stream(a).mapToDouble(row -> Vectors.dot(row, x)).toArray();
  }

  static double[] transposeTimes(double[][] a, double[] y) {
    double[] sum = new double[a[0].length];
    IntStream.range(0, a.length).forEach(i -> Vectors.add(y[i], a[i], sum));
    return sum;
  }

  double value(double[] x) {
    return evaluate(x, new double[x.length]);
  }

  double[] gradient(double[] x) {
    return Vectors.sum(1, q.apply(x), 1, c);
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    System.arraycopy(gradient(x), 0, gradient, 0, x.length);
    return (Vectors.dot(gradient, x) + Vectors.dot(c, x)) / 2 + d;
  }

  private double[] matrix() {
    return IntStream.range(0, c.length)
        .mapToObj(i -> q.apply(Vectors.scatter(new double[] {1}, new int[] {i}, c.length)))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
