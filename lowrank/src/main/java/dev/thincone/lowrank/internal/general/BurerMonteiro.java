package dev.thincone.lowrank.internal.general;

import dev.thincone.core.Method;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.InnerSolver;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.lowrank.internal.factor.Factors;
import dev.thincone.lowrank.internal.factor.Points;
import dev.thincone.lowrank.internal.factor.PrincipalAxes;
import dev.thincone.lowrank.internal.lagrangian.Lagrangian;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The inner solver of {@link Method#LOWRANK}: nonlinear conjugate gradients on the Burer–Monteiro
 * factor U of X = UUᵀ, at a rank that rises and falls.
 *
 * <p>Errors are relative, like the gap: an eigenvalue λ of the dual slack S counts as |λ|·tr X / (1
 * + 2|P|), and the gradient SU as the eigenvalue ‖SU‖ / ‖U‖.
 */
public final class BurerMonteiro implements InnerSolver {
  /**
   * Steps from a random start before the constraints' weights may depend on the lengths of U's
   * rows.
   */
  private static final int WARM_UP_STEPS = 10;

  /**
   * The evenness of {@link Lagrangian#balance} after the warm-up. With less, the rank fluctuates.
   */
  private static final double EVENNESS = 0.5;

  /**
   * The fewest steps of an inner solve, so that U responds to new multipliers even if it is already
   * accurate.
   */
  private static final int MIN_STEPS = 2;

  /**
   * Floor on the trace that scales errors, as a fraction of the start's, so that X = 0 has a scale
   * too.
   */
  private static final double LEAST_TRACE = 0.5;

  /**
   * Above this relative dual error the rank is too low to trust a multiplier update, which is then
   * undone.
   */
  private static final double UNRELIABLE_DUAL_ERROR = 0.04;

  /**
   * The least dual error reported, as a fraction of the gradient's error: a short Lanczos run can
   * miss an eigenvalue of that size.
   */
  private static final double HIDDEN_EIGENVALUE = 0.7;

  /**
   * A trace or objective beyond this shows an unbounded problem, and its square is still finite.
   */
  private static final double DIVERGED = 1e100;

  /**
   * Fraction of the mean squared length of U's rows that is added to each when weighting
   * constraints, so that a vanishing block keeps finite weights.
   */
  private static final double VANISHED_BLOCK = 1e-3;

  /** If new columns vanish this often in a row, a slow inner solve lacks steps and not rank. */
  private static final int FRUITLESS_WIDENINGS = 5;

  private final ProblemData original;
  private final FactoredSubproblem subproblem;
  private final Lagrangian lagrangian;
  private final PrincipalAxes axes;
  private final RankControl ranks;
  private final EffortRule effort = new EffortRule();
  private final SolveContext context;
  private final double leastTrace;
  private final double gapUnit;
  private final UnaryOperator<PointData> trim;
  private Factors u;
  private boolean cold;
  private boolean mayBeTooNarrow;
  private int lengthAtLastRevert;

  /** Whether this outer iteration has measured a gradient, and so has a point worth reporting. */
  private boolean hasDescended;

  private int lengthBeforeWidening;
  private int fruitlessWidenings;
  private double gradientError;
  private double dualError;

  /**
   * Starts from a point, or from scratch.
   *
   * @param gapUnit what stands for the 1 in the gap's denominator
   * @param trim what is applied to each point before it is handed out
   */
  public BurerMonteiro(
      ProblemData original,
      @Nullable PointData start,
      double gapUnit,
      UnaryOperator<PointData> trim,
      Blas blas,
      SolveContext context) {
    this.gapUnit = gapUnit;
    this.trim = trim;
    this.original = original;
    this.context = context;
    ProblemData problem = original.withTraceBoundAsRow();
    subproblem = new FactoredSubproblem(problem, original.rowCount(), context);
    lagrangian = subproblem.lagrangian();
    axes = new PrincipalAxes(problem, blas, context::mustStop);
    ranks = new RankControl(problem, subproblem, blas, context);
    Optional<Factors> warm =
        Optional.ofNullable(start).flatMap(point -> StartingPoints.warm(original, point, context));
    cold = warm.isEmpty();
    u = warm.orElseGet(() -> StartingPoints.cold(problem, subproblem, blas, context));
    if (cold) {
      StartingPoints.fillSlack(original, u);
    }
    subproblem.normalise(u);
    leastTrace = LEAST_TRACE * actualTrace();
    if (start != null) {
      lagrangian.setMultipliers(Arrays.copyOf(start.y(), problem.rowCount()));
    }
  }

  @Override
  public Outcome advance(double penalty, double accuracy) {
    hasDescended = false;
    boolean inDoubt = ranks.canEscape() || mayBeTooNarrow;
    discardUnreliableMultipliers();
    subproblem.setPenalty(penalty);
    adaptRank(accuracy);
    int steps = minimise(accuracy, effort.stepLimit(), EVENNESS);
    if (!(trace() < DIVERGED)) {
      return new Outcome(Double.POSITIVE_INFINITY, false);
    }
    if (context.mustStop()) {
      // Multipliers from an unfinished minimisation would be worse than the present ones.
      return new Outcome(Math.max(dualError, HIDDEN_EIGENVALUE * gradientError), false);
    }
    u = axes.of(u, RankRule.negligibleShare(accuracy), RankRule.fewestColumns(accuracy));
    subproblem.value(u);
    lagrangian.updateMultipliers(u);

    int products = effort.surveyBudget(steps, penalty, inDoubt);
    double unit = gapScale() / trace();
    dualError =
        products == 0
            ? 0
            : Math.max(0, -ranks.survey(u, unit * Math.max(accuracy, gradientError), products))
                / unit;
    mayBeTooNarrow = gradientError > accuracy;
    return new Outcome(
        Math.max(dualError, HIDDEN_EIGENVALUE * gradientError), gradientError <= accuracy);
  }

  @Override
  public void rejected() {
    mayBeTooNarrow = true;
  }

  @Override
  public PointData point() {
    return trim.apply(Points.of(original, u, subproblem.multipliers()));
  }

  @Override
  public void save(MethodState state) {
    effort.save(state);
  }

  @Override
  public void restore(MethodState state) {
    effort.restore(state);
  }

  /**
   * Undoes the last multiplier update if the rank was far too low. It does so at most once for each
   * size of U, so that a rank that cannot grow does not block the solve.
   */
  private void discardUnreliableMultipliers() {
    if (dualError > UNRELIABLE_DUAL_ERROR
        && ranks.canEscape()
        && u.values().length > lengthAtLastRevert) {
      lagrangian.revertMultipliers(u);
      lengthAtLastRevert = u.values().length;
    }
  }

  /**
   * After a slow inner solve or a rejected point, adds columns if all are in use, and otherwise
   * allows more steps.
   */
  private void adaptRank(double accuracy) {
    double spareShare = RankRule.spareShare(accuracy);
    if (cold) {
      minimise(accuracy, WARM_UP_STEPS, 1);
      cold = false;
      return;
    }
    boolean full = ranks.isFull(u, spareShare);

    boolean sameRank = u.values().length == lengthBeforeWidening;
    fruitlessWidenings = gradientError > accuracy && full && sameRank ? fruitlessWidenings + 1 : 0;
    lengthBeforeWidening = u.values().length;
    if (ranks.canEscape() || (mayBeTooNarrow && full)) {
      u = ranks.widen(u, trace(), spareShare, dualError);
    }
    if (gradientError > accuracy && (!full || fruitlessWidenings >= FRUITLESS_WIDENINGS)) {
      effort.allowMoreSteps();
    }
  }

  /** Descends from U, in place, and returns the number of steps. */
  private int minimise(double accuracy, int maxSteps, double evenness) {
    if (cutsShort()) {
      return 0;
    }
    subproblem.normalise(u);
    double order = u.panels().stream().mapToDouble(Panel::rows).sum();
    lagrangian.balance(
        u, evenness, Math.max(leastTrace - actualTrace(), VANISHED_BLOCK * trace()) / order);
    if (cutsShort()) {
      return 0;
    }
    double[] gradient = new double[u.values().length];
    double value = subproblem.evaluate(u, gradient);
    if (cutsShort()) {
      return 0;
    }
    double[] preconditioner = subproblem.preconditioner(u);
    if (cutsShort()) {
      return 0;
    }
    var descent =
        new NonlinearConjugateGradients(
            subproblem::evaluate, u, value, gradient, preconditioner, context);
    hasDescended = true;
    double length = Math.sqrt(trace());
    for (int steps = 0; ; steps++) {
      gradientError = descent.gradientNorm() * length / gapScale();
      boolean accurate = gradientError <= accuracy && steps >= MIN_STEPS;
      if (accurate
          || steps == maxSteps
          || gapScale() > DIVERGED
          || context.mustStop()
          || !descent.step()) {
        return steps;
      }
      context.checkpoints().offer();
    }
  }

  /** Whether the solve must stop. An outer iteration that has not descended is then abandoned. */
  private boolean cutsShort() {
    if (!hasDescended) {
      context.abandonIfStopped();
      return false;
    }
    return context.mustStop();
  }

  /** Stands for 1 + |P| + |D|. */
  private double gapScale() {
    return gapUnit + 2 * Math.abs(lagrangian.objective());
  }

  private double trace() {
    return Math.max(leastTrace, actualTrace());
  }

  /** The trace of the user's blocks, without the slack of a trace bound. */
  private double actualTrace() {
    return IntStream.range(0, original.blockCount()).mapToDouble(u::trace).sum();
  }
}
