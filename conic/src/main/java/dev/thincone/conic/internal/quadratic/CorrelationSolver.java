package dev.thincone.conic.internal.quadratic;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.conic.internal.cone.psd.Packing;
import dev.thincone.conic.internal.cone.psd.PsdCone;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.CorrelationJudge;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Minimises ½‖H∘(X − G)‖² over the correlation matrices by {@link InexactGradient}. Its variable is
 * the packed matrix of the √(dᵢdⱼ)·Xᵢⱼ, where dᵢ is the largest weight in row i, so that the
 * Hessian is at most one.
 */
public final class CorrelationSolver {
  /** No dᵢ is less than this share of the largest. */
  private static final double LEAST_SCALE = 1e-3;

  private final int n;
  private final double[] roots;
  private final Blas blas;
  private final SolveContext context;
  private final CorrelationJudge judge;
  private final InexactGradient method;

  /** Both matrices are symmetric, and held in full. */
  public CorrelationSolver(double[][] target, double[][] weights, Blas blas, SolveContext context) {
    this.blas = blas;
    this.context = context;
    n = target.length;
    judge =
        new CorrelationJudge(
            target, weights, context.settings().tolerance(), this::leastEigenvalue);
    double[] largest = new double[n];
    Arrays.setAll(
        largest,
        i ->
            IntStream.range(0, n)
                .filter(j -> j != i)
                .mapToDouble(j -> weights[i][j])
                .max()
                .orElse(0));
    double unit = Math.max(Double.MIN_NORMAL, Arrays.stream(largest).max().orElseThrow());
    roots = Arrays.stream(largest).map(d -> Math.sqrt(Math.max(LEAST_SCALE, d / unit))).toArray();
    double[] centre = new double[Packing.length(n)];
    double[] hessian = new double[centre.length];
    var rows = new CsrMatrix.Builder(n);
    double[] diagonal = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        double scale = roots[i] * roots[j];
        centre[Packing.index(n, i, j)] = Packing.ROOT_TWO * scale * target[i][j];
        hessian[Packing.index(n, i, j)] = Math.pow(weights[i][j] / unit / scale, 2);
      }
      diagonal[i] = roots[i] * roots[i];
      centre[Packing.index(n, i, i)] = diagonal[i];
      hessian[Packing.index(n, i, i)] = 1;
      rows.add(i, Packing.index(n, i, i), 1);
    }
    var form =
        new ConicForm(
            rows.build(n, centre.length),
            diagonal,
            new double[centre.length],
            new double[0],
            new ProductCone(Map.of(PsdCone.INSTANCE, new int[] {n})),
            1,
            0);
    UnaryOperator<double[]> gradient =
        x ->
            IntStream.range(0, x.length)
                .mapToDouble(at -> hessian[at] * (x[at] - centre[at]))
                .toArray();
    method = new InexactGradient(form, gradient, null, centre, blas, context);
  }

  /** Solves. Whatever the status, the matrix is a correlation matrix. */
  public CorrelationJudge.Verdict solve() {
    return new QuadraticIteration<>(method::step, this::point, context).solve();
  }

  private QuadraticIteration.Unjudged<CorrelationJudge.Verdict> point() {
    double[] x = method.iterate().x();
    return otherwise -> judge.on(matrix(x), otherwise);
  }

  /** An iterate, scaled to a unit diagonal; that keeps it semidefinite. */
  private double[][] matrix(double[] x) {
    double[] scales = new double[n];
    Arrays.setAll(
        scales, i -> x[Packing.index(n, i, i)] > 0 ? 1 / Math.sqrt(x[Packing.index(n, i, i)]) : 0);
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        matrix[i][j] = x[Packing.index(n, i, j)] / Packing.ROOT_TWO * scales[i] * scales[j];
        matrix[j][i] = matrix[i][j];
      }
      matrix[i][i] = 1;
    }
    return matrix;
  }

  private double leastEigenvalue(double[][] symmetric) {
    double[] entries = Arrays.stream(symmetric).flatMapToDouble(Arrays::stream).toArray();
    return blas.eigenvalues(Matrix.in(entries, n, n))[0];
  }
}
