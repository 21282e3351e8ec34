package dev.thincone.lowrank.internal;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.InnerSolver;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.eigen.internal.blas.DenseAlgebra;
import dev.thincone.firstorder.NonlinearSolution.Outcome;
import dev.thincone.lowrank.internal.general.BurerMonteiro;
import dev.thincone.lowrank.internal.special.completion.AlsCompletion;
import dev.thincone.lowrank.internal.special.completion.ShortColumns;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Conjugate gradients, after one try at a {@link AlsCompletion}. If the judge does not accept that
 * point, they start from it.
 */
final class RecoveryRelay implements InnerSolver {
  private final ProblemData problem;
  private final double gapUnit;
  private final DenseAlgebra algebra;
  private final SolveContext context;

  private @Nullable PointData start;
  private @Nullable InnerSolver descent;
  private UnaryOperator<PointData> trim = UnaryOperator.identity();
  private boolean tried;

  RecoveryRelay(
      ProblemData problem,
      @Nullable PointData start,
      double gapUnit,
      DenseAlgebra algebra,
      SolveContext context) {
    this.problem = problem;
    this.start = start;
    this.gapUnit = gapUnit;
    this.algebra = algebra;
    this.context = context;
  }

  @Override
  public Outcome advance(double penalty, double accuracy) {
    if (!tried) {
      tried = true;
      Optional<PointData> recovered = AlsCompletion.attempt(problem, start, algebra, context);
      if (recovered.isPresent()) {
        start = recovered.get();
        return new Outcome(Double.NaN, true);
      }
    }
    if (descent == null) {
      descent = new BurerMonteiro(problem, start, gapUnit, algebra, context);
      trim = ShortColumns.of(problem, gapUnit, context.settings().tolerance());
      start = null;
    }
    return descent.advance(penalty, accuracy);
  }

  @Override
  public void rejected() {
    if (descent != null) {
      descent.rejected();
    }
  }

  @Override
  public PointData point() {
    return descent == null ? Objects.requireNonNull(start) : trim.apply(descent.point());
  }
}
