package dev.thincone.eigen.internal.blas;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.eigen.internal.lanczos.LanczosBounder;

/**
 * Encloses the smallest eigenvalue by LAPACK, where the matrix fits in memory. Nothing is random
 * until the solve must stop. From then on, a matrix that would take LAPACK too long gets the looser
 * enclosure of {@link LanczosBounder}. Never throws {@link StepAbandoned}.
 */
public final class DenseBounder implements EigenvalueBounder {
  /** LAPACK's error is a modest multiple of ε‖A‖, taken to be this many times √n. */
  private static final double ROUNDING = Math.ulp(1.0);

  /** An eigenvalue within that error is located by Cholesky, at these fractions of the error. */
  private static final double[] SHIFTS = {0, 1e-8, 1e-4};

  /** Up to this order LAPACK is as quick as the fewest Lanczos steps. */
  private static final int ALWAYS_DENSE_ORDER = 100;

  /** The seconds that all enclosures together may take in full once the solve must stop. */
  private static final double SECONDS_WHEN_STOPPED = 1;

  /** The Lanczos products that each matrix gets after that time. */
  private static final int PRODUCTS_WHEN_LATE = 30;

  private final Blas blas;
  private final Blas stoppable;
  private final SolveContext context;

  /** The solve's clock when {@link #SECONDS_WHEN_STOPPED} are over; infinite until it stops. */
  private double deadline = Double.POSITIVE_INFINITY;

  /** Uses this back end, and the solve's clock. */
  public DenseBounder(Blas blas, SolveContext context) {
    this.blas = blas;
    this.context = context;
    stoppable = blas.stoppedBy(context);
  }

  @Override
  public Interval smallest(SymmetricOperator operator, Goal goal) {
    int n = operator.order();
    if (n <= ALWAYS_DENSE_ORDER || (!isLate() && blas.reducesQuickly(n))) {
      return byLapack(operator, blas);
    }
    try {
      context.abandonIfStopped();
      return byLapack(operator, stoppable);
    } catch (StepAbandoned abandoned) {
      startClock();
      return new LanczosBounder(context)
          .smallest(
              operator,
              (enclosure, products) ->
                  goal.isMet(enclosure, products) || (products >= PRODUCTS_WHEN_LATE && isLate()));
    }
  }

  private boolean isLate() {
    if (context.mustStop()) {
      startClock();
    }
    return context.seconds() > deadline;
  }

  private void startClock() {
    deadline = Math.min(deadline, context.seconds() + SECONDS_WHEN_STOPPED);
  }

  private static Interval byLapack(SymmetricOperator operator, Blas lapack) {
    int n = operator.order();
    double[] entries = operator.toDense();
    if (!Double.isFinite(Norms.squared(entries))) {
      return new Interval(Double.NaN, Double.NaN);
    }
    double[] values = lapack.eigenvalues(Matrix.in(entries.clone(), n, n));
    double error = ROUNDING * Math.sqrt(n) * Math.max(-values[0], values[n - 1]);
    double lower = values[0] - error;
    // A factorisation errs relative to each diagonal entry, and so decides for a graded matrix too.
    for (int k = 0; Math.abs(values[0]) < error && k < SHIFTS.length; k++) {
      double[] shifted = entries.clone();
      for (int i = 0; i < n; i++) {
        shifted[i * n + i] += SHIFTS[k] * error;
      }
      if (lapack.cholesky(Matrix.in(shifted, n, n))) {
        return new Interval(Math.max(lower, -SHIFTS[k] * error), values[0] + error);
      }
    }
    return new Interval(lower, values[0] + error);
  }
}
