package dev.thincone.conic.internal.quadratic;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.conic.internal.cone.psd.Packing;
import dev.thincone.conic.internal.cone.psd.PsdCone;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.CorrelationJudge;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.DenseBounder;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Minimises ½‖H∘(X − G)‖² over the correlation matrices by {@link InexactGradient}. Its variable is
 * the packed matrix of the √(dᵢdⱼ)·Xᵢⱼ, where dᵢ is the largest weight in row i, so that the
 * Hessian is at most one.
 */
public final class CorrelationSolver {
  /** No dᵢ is less than this share of the largest. */
  private static final double MIN_SCALE = 1e-3;

  /** APG's steps grow as the ratio of the weights; beyond this ratio it is not waited for. */
  private static final double MOST_PATIENCE = 1e6;

  private final int patience;
  private final int n;
  private final double[] roots;
  private final Blas blas;
  private final SolveContext context;
  private final CorrelationJudge judge;
  private final Supplier<InexactGradient> setUp;
  private final DenseBounder bounder;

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
    patience = (int) Math.min(MOST_PATIENCE, unit / CorrelationJudge.leastWeight(weights));
    roots = Arrays.stream(largest).map(d -> Math.sqrt(Math.max(MIN_SCALE, d / unit))).toArray();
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
    bounder = new DenseBounder(blas, context);
    setUp = () -> new InexactGradient(form, gradient, null, centre, blas, context);
  }

  /** Solves. Whatever the status, the matrix is a correlation matrix. */
  public CorrelationJudge.Verdict solve() {
    return QuadraticIteration.solve(
        () -> {
          InexactGradient method = setUp.get();
          return new QuadraticIteration<>(
              method::step, () -> point(method.iterate().x()), patience, context);
        },
        otherwise -> point(new double[Packing.length(n)]).judge(otherwise),
        context);
  }

  private QuadraticIteration.Unjudged<CorrelationJudge.Verdict> point(double[] x) {
    return otherwise -> judge.on(matrix(x), otherwise);
  }

  /**
   * An iterate, scaled to a unit diagonal; that keeps it semidefinite. Zero becomes the identity.
   */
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

  /** The least eigenvalue; for a large matrix a lower bound, which is loose once time is up. */
  private double leastEigenvalue(double[][] symmetric) {
    var matrix = new FullMatrix(symmetric);
    return blas.reducesQuickly(n)
        ? blas.eigenvalues(Matrix.in(matrix.toDense(), n, n))[0]
        : bounder.smallest(matrix, (enclosure, products) -> false).lower();
  }

  private record FullMatrix(double[][] rows) implements SymmetricOperator {
    @Override
    public int order() {
      return rows.length;
    }

    @Override
    public void apply(double[] x, double[] out) {
      Arrays.setAll(out, i -> Vectors.dot(rows[i], x));
    }

    @Override
    public double[] toDense() {
      double[] entries = new double[Math.multiplyExact(order(), order())];
      for (int i = 0; i < order(); i++) {
        System.arraycopy(rows[i], 0, entries, i * order(), order());
      }
      return entries;
    }
  }
}
