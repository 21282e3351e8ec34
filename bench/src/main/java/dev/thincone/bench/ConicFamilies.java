package dev.thincone.bench;

import dev.thincone.BinaryQuadratic;
import dev.thincone.QuadraticSdp;
import dev.thincone.conic.internal.cone.psd.Packing;
import dev.thincone.core.Backend;
import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Seeded draws from the conic papers' test families, at sizes that take seconds. */
final class ConicFamilies {
  private final SplittableRandom random;
  private final Blas blas = Blas.of(Backend.AUTO, 1, notice -> {});

  ConicFamilies(long seed) {
    random = new SplittableRandom(seed);
  }

  /** A linear program with 1000 unknowns and 100 rows of density 1%, feasible on both sides. */
  Problem linear() {
    int n = 1000;
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    builder.addBlock(Cone.NONNEGATIVE, n);
    double[] x = random.doubles(n).toArray();
    double[] c = random.doubles(n).toArray();
    for (int i = 0; i < 100; i++) {
      double[] a = random.doubles(n).map(u -> u < 0.01 ? random.nextGaussian() : 0).toArray();
      int row = builder.addRow(Relation.EQUAL, Vectors.dot(a, x));
      IntStream.range(0, n).forEach(j -> builder.addCoefficient(row, 0, j, a[j]));
      Vectors.add(random.nextGaussian(), a, c);
    }
    IntStream.range(0, n).forEach(j -> builder.addObjectiveCoefficient(0, j, c[j]));
    return builder.build();
  }

  /** The doubly nonnegative relaxation of a dense binary program of 100 variables. */
  Problem binary() {
    double[][] q =
        QuadraticFunction.rows(100, () -> random.ints(100, -50, 51).asDoubleStream().toArray());
    return BinaryQuadratic.of(q).problem();
  }

  /** That relaxation, with the sum of the squares of its mₗ triangle slacks at most mₗ/4. */
  QuadraticSdp binaryWithSquaredCuts() {
    int n = 101;
    double[] zero = new double[n * n];
    double[] c = cutGradient(zero, n, 1);
    double pairs = (n - 1) * (n - 2) / 2.0;
    return QuadraticSdp.of(binary())
        .withConstraint(x -> cutGradient(x, n, 0), c, 3 * pairs / 4 - pairs);
  }

  /** The gradient of Σ (xᵢ − Yᵢⱼ)² + (xⱼ − Yᵢⱼ)² + (Yᵢⱼ − xᵢ − xⱼ + offset)² over i < j. */
  private static double[] cutGradient(double[] x, int n, double offset) {
    double[] out = new double[x.length];
    for (int i = 1; i < n; i++) {
      for (int j = i + 1; j < n; j++) {
        double first = x[i] - x[i * n + j];
        double second = x[j] - x[i * n + j];
        double third = x[i * n + j] - x[i] - x[j] + offset;
        out[i * n + j] = third - first - second;
        out[j * n + i] = out[i * n + j];
        out[i] += first - third;
        out[j] += second - third;
      }
    }
    IntStream.range(1, n).forEach(i -> out[i * n] = out[i]);
    return out;
  }

  /** The correlation matrix of order 100 nearest to one noisy estimate, and near another. */
  QuadraticSdp correlationInABall() {
    int n = 100;
    double[] g = gram(n, n, () -> random.nextGaussian());
    double[] near = new double[g.length];
    double[] centre = new double[g.length];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double entry = g[i * n + j] / Math.sqrt(g[i * n + i] * g[j * n + j]);
        setBoth(near, n, i, j, entry + 0.1 * (i == j ? 1 : meanOfTwo()));
        setBoth(centre, n, i, j, entry + 0.1 * (i == j ? 1 : meanOfTwo()));
      }
    }
    double limit = 0.8 * Vectors.distance(near, centre) - Norms.squared(centre) / 2;
    return QuadraticSdp.of(withDiagonal(Vectors.scaled(-1, near), Collections.nCopies(n, 1.0)))
        .withObjective(x -> x)
        .withConstraint(x -> x, Vectors.scaled(-1, centre), limit);
  }

  /** Q(X) = (BX + XB)/2 of order 500, for a well-conditioned B, with a fixed diagonal. */
  QuadraticSdp lyapunov() {
    int n = 500;
    double[] b = Vectors.scaled(1.0 / n, gram(n, n / 4, () -> random.nextGaussian()));
    IntStream.range(0, n).forEach(i -> b[i * n + i] += random.nextDouble(1, 10));
    UnaryOperator<double[]> q =
        x -> {
          Matrix out = Matrix.zeros(n, n);
          blas.addSymmetrised(0.5, Matrix.in(b, n, n), Matrix.in(x, n, n), 0, out);
          Packing.mirror(out);
          return out.values();
        };
    double[] x = Vectors.scaled(1.0 / n, gram(n, 2 * n, () -> random.nextGaussian()));
    double[] c = Vectors.sum(1.0 / n, gram(n, 2 * n, () -> random.nextGaussian()), -1, q.apply(x));
    IntStream.range(0, n).forEach(i -> c[i * n + i] += random.nextGaussian());
    double mean = IntStream.range(0, n).mapToDouble(i -> b[i * n + i] / n).sum();
    double[][] w = new double[n][];
    Arrays.setAll(w, i -> Arrays.copyOfRange(b, i * n, (i + 1) * n));
    IntStream.range(0, n).forEach(i -> w[i][i] += mean);
    return QuadraticSdp.of(
            withDiagonal(c, IntStream.range(0, n).mapToObj(i -> x[i * n + i]).toList()))
        .withObjective(q)
        .withMetric(w);
  }

  /** ½⟨X, H₁XH₂⟩ + ⟨C, X⟩ over the doubly stochastic matrices of order 100. */
  QuadraticSdp doublyStochastic() {
    int n = 100;
    Matrix left = ofNormOne(gram(n, n / 2, random::nextDouble), n);
    Matrix right = ofNormOne(gram(n, n / 2, random::nextDouble), n);
    double[] ones = DoubleStream.generate(() -> 1).limit(n).toArray();
    ProblemBuilder builder = withMargins(ones, ones);
    IntStream.range(0, n * n)
        .forEach(at -> builder.addObjectiveCoefficient(0, at, 1e-6 * random.nextDouble()));
    return QuadraticSdp.of(builder.build())
        .withObjective(x -> times(times(left, Matrix.in(x, n, n)), right).values());
  }

  /** Transport between two clouds of 1000 points in space, with the cost ½‖X‖² added. */
  Problem transport() {
    int n = 1000;
    double[][] from = QuadraticFunction.rows(n, this::fromMixture);
    double[][] to = QuadraticFunction.rows(n, this::fromMixture);
    double[] costs = new double[n * n];
    Arrays.setAll(costs, at -> Vectors.squaredDistance(from[at / n], to[at % n]));
    double largest = Arrays.stream(costs).max().orElseThrow();
    ProblemBuilder builder = withMargins(distribution(n), distribution(n));
    for (int at = 0; at < costs.length; at++) {
      builder
          .addObjectiveCoefficient(0, at, costs[at] / largest)
          .addQuadraticEntry(0, at, 0, at, 1);
    }
    return builder.build();
  }

  private double[] fromMixture() {
    return DoubleStream.generate(
            () -> random.nextGaussian(10 * random.nextInt(-2, 3), Math.sqrt(5)))
        .limit(3)
        .toArray();
  }

  private double[] distribution(int n) {
    double[] weights = random.doubles(n).toArray();
    return Vectors.scaled(1 / Arrays.stream(weights).sum(), weights);
  }

  private double meanOfTwo() {
    return (random.nextDouble() + random.nextDouble()) / 2;
  }

  private static void setBoth(double[] matrix, int n, int i, int j, double value) {
    matrix[i * n + j] = value;
    matrix[j * n + i] = value;
  }

  private static ProblemBuilder withMargins(double[] rows, double[] columns) {
    int n = rows.length;
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    builder.addBlock(Cone.NONNEGATIVE, n * n);
    for (int i = 0; i < 2 * n; i++) {
      int row = builder.addRow(Relation.EQUAL, i < n ? rows[i] : columns[i - n]);
      for (int j = 0; j < n; j++) {
        builder.addCoefficient(row, 0, i < n ? i * n + j : j * n + i - n, 1);
      }
    }
    return builder;
  }

  private static Problem withDiagonal(double[] c, List<Double> diagonal) {
    int n = diagonal.size();
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, n);
    for (int i = 0; i < n; i++) {
      builder.addEntry(builder.addRow(Relation.EQUAL, diagonal.get(i)), 0, i, i, 1);
      for (int j = i; j < n; j++) {
        builder.addObjectiveEntry(0, i, j, c[i * n + j]);
      }
    }
    return builder.build();
  }

  private double[] gram(int n, int columns, DoubleSupplier entry) {
    double[] factor = DoubleStream.generate(entry).limit((long) n * columns).toArray();
    Matrix square = Matrix.zeros(n, n);
    blas.addSquare(1, Matrix.in(factor, n, columns), Blas.Op.PLAIN, 0, square);
    Packing.mirror(square);
    return square.values();
  }

  private Matrix ofNormOne(double[] symmetric, int n) {
    double norm = blas.eigenvalues(Matrix.in(symmetric.clone(), n, n))[n - 1];
    return Matrix.in(Vectors.scaled(1 / norm, symmetric), n, n);
  }

  private Matrix times(Matrix a, Matrix b) {
    Matrix product = Matrix.zeros(a.rows(), b.columns());
    blas.multiply(1, a, Blas.Op.PLAIN, b, Blas.Op.PLAIN, 0, product);
    return product;
  }
}
