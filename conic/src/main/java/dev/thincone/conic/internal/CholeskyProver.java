package dev.thincone.conic.internal;

import dev.thincone.conic.internal.form.Memory;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.spectrum.Prover;
import dev.thincone.core.internal.spectrum.SparsePlusLowRank;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import dev.thincone.eigen.internal.bound.BorderedMatrix;
import dev.thincone.eigen.internal.bound.ShiftedCholesky;
import dev.thincone.eigen.internal.factor.DenseCholesky;
import dev.thincone.eigen.internal.factor.Elimination;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Proves a matrix definite by factoring it, sparsely where that is cheaper. If Cholesky's method
 * runs to its end on a dense A of order n, then A + Δ ⪰ 0 for a Δ of norm at most γ(n + 2)·tr A,
 * where γ(k) is about k roundings; see Rump, "Verification of Positive Definiteness". So the
 * diagonal is first lowered by twice that. {@link ShiftedCholesky} has the sparse counterpart.
 */
public final class CholeskyProver implements Prover {
  /** A sparse factorisation is the quicker if it has at most this share of the multiply-adds. */
  private static final double SPARSE_SHARE = 0.5;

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
    // Half the heap is left to the problem and its solution.
    double bytes = Math.min(Memory.available() / 2, Double.BYTES * MAX_FACTOR_ENTRIES);
    boolean denseFits = (double) Double.BYTES * n * n <= bytes;
    // No factor within that memory takes more multiply-adds than a dense one that fills it.
    double limit =
        denseFits ? SPARSE_SHARE * Math.pow(n, 3) / 6 : Math.pow(2 * bytes / Double.BYTES, 1.5) / 6;
    return BorderedMatrix.of(matrix, bytes)
        .flatMap(
            sparse ->
                sparse
                    .analyse(limit, bytes, context::abandonIfStopped)
                    .map(elimination -> sparseTest(sparse, elimination)))
        .or(() -> denseFits ? Optional.of(shift -> isDefinite(matrix, shift)) : Optional.empty());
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

  private DoublePredicate sparseTest(BorderedMatrix matrix, Elimination elimination) {
    var cholesky =
        new ShiftedCholesky(
            matrix,
            elimination,
            ShiftedCholesky.Allowance.RIGOROUS,
            blas.forWork(elimination.multiplyAdds()));
    return shift -> cholesky.isAbove(shift, context::abandonIfStopped);
  }

  /** Twice the rounding on this weighted trace, and what underflow can add. */
  private static double allowance(double weightedTrace, double order) {
    return Math.ulp(1.0) * weightedTrace + order * order * Double.MIN_NORMAL;
  }
}
