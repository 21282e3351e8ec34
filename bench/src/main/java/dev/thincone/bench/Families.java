package dev.thincone.bench;

import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.firstorder.ConstraintMap;
import dev.thincone.firstorder.NonlinearProblem;
import dev.thincone.firstorder.Proxes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Seeded draws from the first-order papers' test families. Where a paper names no distribution,
 * this does. A tolerance is absolute where the paper's is.
 */
final class Families {
  private final SplittableRandom random;

  Families(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Least squares of order 100 in a ball, with ‖Lx‖² ≤ 100. */
  NonlinearProblem constrainedLeastSquares() {
    int n = 100;
    QuadraticFunction norm = QuadraticFunction.squares(gaussianRows(n, n), new double[n]);
    return NonlinearProblem.of(
            QuadraticFunction.squares(gaussianRows(n, n), gaussian(n)), new double[n])
        .withProx(Proxes.ball(Math.sqrt(20)))
        .withConstraints(
            QuadraticFunction.map(List.of(new QuadraticFunction(norm.q(), norm.c(), -100))),
            Proxes.nonPositive())
        .withLowerBound(-1000)
        .withAbsoluteTolerance();
  }

  /**
   * The least −x₀ on a polygon of twenty sides around the unit circle, whose rows have this norm.
   */
  static NonlinearProblem polygon(double norm) {
    double[][] sides =
        IntStream.range(0, 20)
            .mapToObj(
                i ->
                    new double[] {
                      norm * Math.cos(i * Math.PI / 10), norm * Math.sin(i * Math.PI / 10)
                    })
            .toArray(double[][]::new);
    return NonlinearProblem.of(
            new QuadraticFunction(x -> new double[2], new double[] {-1, 0}, 0), new double[2])
        .withConstraints(
            ConstraintMap.affine(sides, DoubleStream.generate(() -> norm).limit(20).toArray()),
            Proxes.nonPositive())
        .withLowerBound(-11);
  }

  /** Nonnegative least squares with 200 unknowns and 400 rows. */
  NonlinearProblem nonnegativeLeastSquares(ToDoubleFunction<SplittableRandom> entry) {
    IntFunction<double[]> draw =
        n -> DoubleStream.generate(() -> entry.applyAsDouble(random)).limit(n).toArray();
    return NonlinearProblem.of(
            QuadraticFunction.squares(
                QuadraticFunction.rows(400, () -> draw.apply(200)), draw.apply(400)),
            new double[200])
        .withProx(Proxes.box(0, Double.POSITIVE_INFINITY))
        .withCurvature(0)
        .withAbsoluteTolerance();
  }

  /**
   * A quadratic with its spectrum in a range, in a box and under m convex quadratic constraints.
   */
  NonlinearProblem quadraticConstraints(int n, int m, double least, double largest, double box) {
    var f =
        new QuadraticFunction(
            QuadraticFunction.withSpectrum(random.doubles(n, least, largest).toArray(), random),
            gaussian(n),
            0);
    List<QuadraticFunction> rows =
        Stream.generate(
                () ->
                    new QuadraticFunction(
                        QuadraticFunction.withSpectrum(random.doubles(n, 0, 2).toArray(), random),
                        random.doubles(n).toArray(),
                        -random.nextDouble(20, 120)))
            .limit(m)
            .toList();
    return NonlinearProblem.of(f, new double[n])
        .withProx(Proxes.box(-box, box))
        .withConstraints(QuadraticFunction.map(rows), Proxes.nonPositive())
        .withCurvature(least);
  }

  /** The same with 100 unknowns and 5 constraints, fitted to a solution in [−1, 1]ⁿ. */
  NonlinearProblem plantedConstraints() {
    int n = 100;
    double[] x =
        Arrays.stream(gaussian(n)).map(entry -> Math.max(-1, Math.min(1, entry))).toArray();
    UnaryOperator<double[]> q = clippedSpectrum(n, 100);
    double[] c = Vectors.scaled(-1, q.apply(x));
    List<QuadraticFunction> rows = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      var row =
          new QuadraticFunction(clippedSpectrum(n, 0.01), Vectors.scaled(0.01, gaussian(n)), 0);
      rows.add(new QuadraticFunction(row.q(), row.c(), -row.value(x)));
      Vectors.add(-Math.max(0, 1 + random.nextGaussian()), row.gradient(x), c);
    }
    return NonlinearProblem.of(new QuadraticFunction(q, c, 0), new double[n])
        .withProx(Proxes.box(-1, 1))
        .withConstraints(QuadraticFunction.map(rows), Proxes.nonPositive())
        .withCurvature(0)
        .withAbsoluteTolerance();
  }

  /** A linear program in a box, with 1000 unknowns and 100 rows of density 1%. */
  NonlinearProblem boxedLinear() {
    int n = 1000;
    double[][] a = QuadraticFunction.rows(100, () -> thinned(gaussian(n), 0.01));
    NonlinearProblem problem =
        NonlinearProblem.of(
            new QuadraticFunction(x -> new double[n], gaussian(n), 0), new double[n]);
    return through(problem, a, random.doubles(n, -5, 5).toArray())
        .withProx(Proxes.box(random.nextDouble(-10, -5), random.nextDouble(5, 10)))
        .withCurvature(0)
        .withAbsoluteTolerance();
  }

  /** A quadratic of curvature −1 in [0, 5]²⁰⁰, under 10 equalities. */
  NonlinearProblem weaklyConvex() {
    int n = 200;
    var f =
        new QuadraticFunction(
            QuadraticFunction.withSpectrum(random.doubles(n, -1, 40).toArray(), random),
            gaussian(n),
            0);
    return through(
            NonlinearProblem.of(f, new double[n]), gaussianRows(10, n), random.doubles(n).toArray())
        .withProx(Proxes.box(0, 5))
        .withCurvature(-1)
        .withAbsoluteTolerance();
  }

  /** A fitted quadratic of curvature −1 to 10 in [−5, 5]¹⁰⁰, under 20 equalities. */
  NonlinearProblem inABox() {
    int n = 100;
    QuadraticFunction f =
        QuadraticFunction.fitted(uniformRows(20, n), uniformRows(n, n), 1, 10, random);
    NonlinearProblem problem = NonlinearProblem.of(f, random.doubles(n, -5, 5).toArray());
    return through(problem, uniformRows(20, n), random.doubles(n, -5, 5).toArray())
        .withProx(Proxes.box(-5, 5))
        .withCurvature(-1);
  }

  /** One of curvature −100/3 to 100 on the simplex of 50 corners, under 10 equalities. */
  NonlinearProblem onTheSimplex() {
    int n = 50;
    QuadraticFunction f =
        QuadraticFunction.fitted(uniformRows(10, n), uniformRows(n, n), 100.0 / 3, 100, random);
    double[] start = random.doubles(n).toArray();
    NonlinearProblem problem =
        NonlinearProblem.of(f, Vectors.scaled(1 / Arrays.stream(start).sum(), start));
    return through(
            problem, uniformRows(10, n), DoubleStream.generate(() -> 1.0 / n).limit(n).toArray())
        .withProx(Proxes.simplex());
  }

  /** One of curvature −1 to 10⁴ on the spectraplex of order 20, under 5 equalities. */
  NonlinearProblem onTheSpectraplex() {
    int n = 20;
    Supplier<double[]> symmetric =
        () -> {
          double[] drawn = thinned(random.doubles((long) n * n).toArray(), 0.05);
          return IntStream.range(0, n * n)
              .mapToDouble(at -> (drawn[at] + drawn[at % n * n + at / n]) / 2)
              .toArray();
        };
    QuadraticFunction f =
        QuadraticFunction.fitted(
            QuadraticFunction.rows(5, symmetric),
            QuadraticFunction.rows(n, symmetric),
            1,
            1e4,
            random);
    double[] centre =
        IntStream.range(0, n * n).mapToDouble(at -> at % (n + 1) == 0 ? 1.0 / n : 0).toArray();
    NonlinearProblem problem =
        NonlinearProblem.of(f, Vectors.scatter(new double[] {1}, new int[] {0}, n * n));
    return through(problem, QuadraticFunction.rows(5, symmetric), centre)
        .withProx(Proxes.spectraplex())
        .withCurvature(-1);
  }

  /** Adds the equalities Ax = A·point; the papers' own right sides are often infeasible. */
  private static NonlinearProblem through(NonlinearProblem problem, double[][] a, double[] point) {
    return problem.withConstraints(
        ConstraintMap.affine(a, QuadraticFunction.times(a, point)), Proxes.zero());
  }

  private UnaryOperator<double[]> clippedSpectrum(int n, double deviation) {
    return QuadraticFunction.withSpectrum(
        Arrays.stream(gaussian(n)).map(entry -> Math.max(0, deviation * entry)).toArray(), random);
  }

  private double[] thinned(double[] entries, double density) {
    return Arrays.stream(entries).map(entry -> random.nextDouble() < density ? entry : 0).toArray();
  }

  private double[] gaussian(int n) {
    return QuadraticFunction.gaussian(n, random);
  }

  private double[][] gaussianRows(int m, int n) {
    return QuadraticFunction.rows(m, () -> gaussian(n));
  }

  private double[][] uniformRows(int m, int n) {
    return QuadraticFunction.rows(m, () -> random.doubles(n).toArray());
  }
}
