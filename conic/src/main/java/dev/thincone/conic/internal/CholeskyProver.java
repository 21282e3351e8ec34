package dev.thincone.conic.internal;

import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.conic.internal.form.Memory;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.spectrum.Prover;
import dev.thincone.core.internal.spectrum.SparsePlusLowRank;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import dev.thincone.eigen.internal.factor.DenseCholesky;
import dev.thincone.eigen.internal.factor.Elimination;
import dev.thincone.eigen.internal.factor.SparseLdl;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Proves a matrix definite by factoring it. If Cholesky's method runs to its end on A, then A + Δ ⪰
 * 0 for a Δ of norm at most Σ γ(kᵢ + 2)·aᵢᵢ, where row i of the factor has kᵢ nonzeros and γ(k) is
 * about k roundings; see Rump, "Verification of Positive Definiteness". So the diagonal is first
 * lowered by twice that.
 */
public final class CholeskyProver implements Prover {
  /** Up to this order a dense factorisation takes about a second. */
  private static final int DENSE_ORDER = 4000;

  /** Beyond this many entries, finding an order that turns out too full would take minutes. */
  private static final long MAX_SPARSE_ENTRIES = 5_000_000;

  /** The most entries of a factor, which is one array. */
  private static final double MAX_FACTOR_ENTRIES = Integer.MAX_VALUE - 8;

  private final Blas blas;
  private final SolveContext context;

  /** Uses this back end. */
  public CholeskyProver(Blas blas, SolveContext context) {
    this.blas = blas.stoppedBy(context);
    this.context = context;
  }

  @Override
  public Optional<DoublePredicate> testFor(SparsePlusLowRank matrix) {
    try {
      return stoppableTest(matrix).map(CholeskyProver::falseIfAbandoned);
    } catch (StepAbandoned abandoned) {
      return Optional.of(shift -> false);
    }
  }

  private static DoublePredicate falseIfAbandoned(DoublePredicate test) {
    return shift -> {
      try {
        return test.test(shift);
      } catch (StepAbandoned abandoned) {
        return false;
      }
    };
  }

  private Optional<DoublePredicate> stoppableTest(SparsePlusLowRank matrix) {
    int n = matrix.order();
    boolean borders = matrix.rankOnes().stream().allMatch(term -> term.weight() <= 0);
    if (n > DENSE_ORDER
        && borders
        && matrix.size() + (long) n * matrix.rankOnes().size() <= MAX_SPARSE_ENTRIES) {
      CsrMatrix upper = bordered(matrix);
      Elimination elimination =
          Elimination.of(
              upper.height(), upper.starts(), upper.columns(), context::abandonIfStopped);
      return fits((double) elimination.bytes())
          ? Optional.of(sparseTest(n, upper, elimination))
          : Optional.empty();
    }
    return fits((double) Double.BYTES * n * n)
        ? Optional.of(shift -> isDefinite(matrix, shift))
        : Optional.empty();
  }

  /** Half the heap is left to the problem and its solution. */
  private static boolean fits(double bytes) {
    return bytes <= Math.min(Memory.available() / 2, Double.BYTES * MAX_FACTOR_ENTRIES);
  }

  private boolean isDefinite(SparsePlusLowRank matrix, double shift) {
    context.abandonIfStopped();
    int n = matrix.order();
    Matrix lower = Matrix.zeros(n, n);
    double[] a = lower.values();
    matrix.entries().accept((i, j, value) -> a[lower.at(j, i)] += value);
    for (RankOne term : matrix.rankOnes()) {
      for (int j = 0; j < n; j++) {
        VectorKernels.scalar()
            .axpy(term.weight() * term.vector()[j], term.vector(), j, a, lower.at(j, j), n - j);
      }
    }
    double trace =
        IntStream.range(0, n).mapToDouble(j -> Math.abs(lower.get(j, j)) + Math.abs(shift)).sum();
    for (int j = 0; j < n; j++) {
      a[lower.at(j, j)] -= shift + allowance((n + 4.0) * trace, n);
    }
    return DenseCholesky.factor(lower, new double[n], blas).isEmpty();
  }

  private DoublePredicate sparseTest(int n, CsrMatrix upper, Elimination elimination) {
    int order = upper.height();
    var factor = new SparseLdl(elimination, order, blas);
    return shift -> {
      double[] values = upper.values().clone();
      double largest =
          Math.abs(shift)
              + IntStream.range(0, order)
                  .mapToDouble(j -> Math.abs(values[upper.starts()[j]]))
                  .max()
                  .orElseThrow();
      double allowance =
          allowance(((double) elimination.nonzeros() + 4.0 * order) * largest, order);
      for (int j = 0; j < order; j++) {
        values[upper.starts()[j]] -= (j < n ? shift : 0) + allowance;
      }
      return factor.factor(values, new double[order], context::abandonIfStopped).isEmpty();
    };
  }

  /** Twice the rounding on this weighted trace, and what underflow can add. */
  private static double allowance(double weightedTrace, double order) {
    return Math.ulp(1.0) * weightedTrace + order * order * Double.MIN_NORMAL;
  }

  /**
   * The upper triangle, with each term −w·vvᵀ as a last column t·v above t²/w; its Schur complement
   * is the matrix. The t is a power of two that makes that corner as large as the term.
   */
  private static CsrMatrix bordered(SparsePlusLowRank matrix) {
    int n = matrix.order();
    var upper = new CsrMatrix.Builder((int) matrix.size() + n);
    double[] diagonal = new double[n];
    matrix
        .entries()
        .accept(
            (i, j, value) -> {
              if (i == j) {
                diagonal[i] += value;
              } else {
                upper.add(i, j, value);
              }
            });
    // A zero would be dropped, and every diagonal entry must be present.
    IntStream.range(0, n)
        .forEach(i -> upper.add(i, i, diagonal[i] == 0 ? -Double.MIN_VALUE : diagonal[i]));
    int order = n;
    for (RankOne term : matrix.rankOnes()) {
      double size = -term.weight() * Norms.of(term.vector());
      if (size > 0) {
        double t = Math.scalb(1.0, Math.getExponent(size));
        for (int i = 0; i < n; i++) {
          upper.add(i, order, t * term.vector()[i]);
        }
        upper.add(order, order, Math.nextDown(t / -term.weight() * t));
        order++;
      }
    }
    return upper.build(order, order);
  }
}
