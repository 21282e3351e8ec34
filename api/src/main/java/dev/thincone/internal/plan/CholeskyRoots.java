package dev.thincone.internal.plan;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.judge.SlackOperator;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.DenseMatrixAccess;
import dev.thincone.core.internal.restate.SquareRoots;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import dev.thincone.eigen.internal.lanczos.LanczosBounder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@link SquareRoots} by dense Cholesky factorisations. */
public final class CholeskyRoots implements SquareRoots {
  /** The least shift, as a fraction of the largest entry times the order: a few roundings. */
  private static final double LEAST_SHIFT = 1e-15;

  /** The factor by which the shift exceeds the estimate of −λ_min, which errs on the low side. */
  private static final double MARGIN = 1.1;

  /** The factor by which the shift grows after a failure. */
  private static final double GROWTH = 3;

  /** Lanczos steps for that estimate. */
  private static final int MAX_PRODUCTS = 2000;

  /**
   * A factorisation of more multiply-adds, a second or so, is given up when the solve must stop.
   * The factor is then zero, and the judge reports the residual that results.
   */
  private static final double STOPPABLE_WORK = 1e10;

  /** A start leaves out pivots below this fraction of the largest. */
  private static final double LEAST_PIVOT = 1e-9;

  /** A start has at most this many columns, so that it costs a bounded number of dense passes. */
  private static final int MAX_COLUMNS = 200;

  private final SolveContext context;
  private @Nullable Blas blas;

  /** Loads the solve's back end when a large factor is first wanted. */
  public CholeskyRoots(SolveContext context) {
    this.context = context;
  }

  @Override
  public DenseMatrix shifted(Block block, double sign, double[] y) {
    int n = block.order();
    var slack = new SlackOperator(block, sign, y, context);
    double[] dense = slack.toDense();
    double largest = 0;
    for (double entry : dense) {
      largest = Math.max(largest, Math.abs(entry));
    }
    double least = LEAST_SHIFT * n * largest;
    try {
      for (double shift = least; shift > 0 && Double.isFinite(shift); dense = slack.toDense()) {
        if (factors(dense, n, shift)) {
          return DenseMatrixAccess.access().matrix(n, n, byRows(dense, n));
        }
        shift = Math.max(GROWTH * shift, shift == least ? -MARGIN * lowest(block, sign, y) : 0);
      }
    } catch (StepAbandoned abandoned) {
      return zero(n);
    }
    return zero(n);
  }

  private static DenseMatrix zero(int n) {
    return DenseMatrix.of(n, 1, new double[n]);
  }

  /**
   * Replaces a symmetric matrix by the Cholesky factor of it plus shift·I, if there is one.
   *
   * @throws StepAbandoned if the matrix is large and the solve must stop
   */
  boolean factors(double[] dense, int n, double shift) {
    if (blas == null) {
      Settings settings = context.settings();
      blas = Blas.onDemand(settings.backend(), settings.threads(), settings.listener()::onNotice);
    }
    for (int i = 0; i < n; i++) {
      dense[i * n + i] += shift;
    }
    double work = Math.pow(n, 3) / 6;
    Blas chosen = blas.forWork(work);
    return (work > STOPPABLE_WORK ? chosen.stoppedBy(context) : chosen)
        .cholesky(Matrix.in(dense, n, n));
  }

  /** Turns a lower triangle that is stored by columns into the same by rows, with zeros above. */
  private static double[] byRows(double[] lower, int n) {
    for (int j = 0; j < n; j++) {
      for (int i = j + 1; i < n; i++) {
        lower[i * n + j] = lower[j * n + i];
        lower[j * n + i] = 0;
      }
    }
    return lower;
  }

  /** A Ritz value near λ_min, found with random numbers and counts of its own. */
  private double lowest(Block block, double sign, double[] y) {
    try (var apart = new SolveContext(Settings.defaults().withThreads(1))) {
      return new LanczosBounder(apart)
          .smallest(
              new SlackOperator(block, sign, y, apart),
              (at, products) ->
                  at.width() <= -at.upper()
                      || products >= MAX_PRODUCTS
                      || (at.upper() < 0 && context.mustStop()))
          .upper();
    }
  }

  /** Pivots on the largest diagonal entry, and clips each entry to what its row has left. */
  @Override
  public DenseMatrix truncated(Block block, double sign, double[] y) {
    int n = block.order();
    double[] dense = new SlackOperator(block, sign, y, context).toDense();
    double[] left = new double[n];
    Arrays.setAll(left, i -> Math.max(0, dense[i * n + i]));
    double least = LEAST_PIVOT * Arrays.stream(left).max().orElseThrow();
    List<double[]> columns = new ArrayList<>();
    while (columns.size() < MAX_COLUMNS) {
      int pivot = IntStream.range(0, n).reduce(0, (best, i) -> left[i] > left[best] ? i : best);
      if (!(left[pivot] > least)) {
        break;
      }
      double[] column = Arrays.copyOfRange(dense, pivot * n, (pivot + 1) * n);
      for (double[] earlier : columns) {
        VectorKernels.scalar().axpy(-earlier[pivot], earlier, 0, column, 0, n);
      }
      double root = Math.sqrt(left[pivot]);
      for (int i = 0; i < n; i++) {
        double most = Math.sqrt(left[i]);
        column[i] = i == pivot ? root : Math.max(-most, Math.min(most, column[i] / root));
        left[i] = i == pivot ? 0 : Math.max(0, left[i] - column[i] * column[i]);
      }
      columns.add(column);
    }
    int rank = columns.size();
    double[] u = new double[n * rank];
    Arrays.setAll(u, at -> columns.get(at % rank)[at / rank]);
    return rank == 0 ? zero(n) : DenseMatrixAccess.access().matrix(n, rank, u);
  }
}
