package dev.thincone.core.internal.driver;

import dev.thincone.core.Method;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.Evaluation;
import dev.thincone.core.internal.judge.Examination;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.Hints;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.ray.RaySearch;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An iteration whose point is evaluated on the problem's data after every step, and examined by the
 * judge once it looks optimal. A method supplies the step, the point, a ray and its state.
 */
public abstract class JudgedIteration implements Iteration<Candidate, Solution> {

  /**
   * The fraction of a stage's work that may go into measuring points that are known to fail.
   * Lanczos is some ten times slower for its arithmetic than a pass on a wide factor.
   */
  private static final double MEASURING_SHARE = 0.003;

  /** The stage has stalled if its error does not fall to this fraction within PATIENCE steps. */
  private static final double PROGRESS = 0.8;

  private static final int PATIENCE = 60;

  private final StageName stage;
  private final Examiner examiner;
  private final SolveContext context;
  private final StallRule stall = new StallRule(PROGRESS, PATIENCE);
  private final long firstWork;
  private long judgeWork;
  private double certifiedGap = Double.NaN;

  /** Whether a solution of the restated problem violates a constraint that was dropped from it. */
  private boolean violatesDropped;

  /**
   * The residual on the problem as given, of the last such solution. A change of units lets it
   * fall.
   */
  private double givenResidual = Double.POSITIVE_INFINITY;

  /** The point of the last step; null while the next is under way. */
  private @Nullable Evaluation evaluation;

  private @Nullable RaySearch raySearch;

  /** Prepares a stage on the examiner's problem. */
  protected JudgedIteration(StageName stage, Examiner examiner, SolveContext context) {
    this.stage = stage;
    this.examiner = examiner;
    this.context = context;
    firstWork = context.work();
  }

  /**
   * Takes a step, and returns the relative error that the dual slack's negative eigenvalues cause:
   * NaN if that is not estimated, and empty if the step has found no point.
   */
  protected abstract OptionalDouble advance();

  /** A copy of the point that the last step has reached. */
  protected abstract PointData point();

  /** A copy of the point to resume from, when a checkpoint is offered within a step. */
  protected PointData pointInProgress() {
    return point();
  }

  /** A ray that may prove the problem infeasible, if the last step suggests one. */
  protected Optional<PointData> ray() {
    return Optional.empty();
  }

  /** Tells that the last point looked optimal, but the judge found its slack too negative. */
  protected void rejected() {}

  /** Learns from a step that has not ended the solve. */
  protected void adapt(Estimate estimate) {}

  /** Adds what a checkpoint should keep beside the point. */
  protected void save(MethodState state) {}

  /** Makes the stage look for rays in its points, for a method that proposes none itself. */
  public final void searchForRays(RaySearch.SmallSolver solver) {
    raySearch = examiner.problem().isExplicit() ? new RaySearch(examiner.problem(), solver) : null;
  }

  @Override
  public final Optional<Step<Candidate, Solution>> step() {
    evaluation = null;
    OptionalDouble dualError = advance();
    if (dualError.isEmpty()) {
      return Optional.empty();
    }
    Judge steering = examiner.steering();
    Evaluation reached = steering.evaluate(point());
    evaluation = reached;
    context.checkpoints().offer();
    Estimate estimate = Estimate.of(reached, dualError.getAsDouble(), steering, context);
    Optional<Examination> examination = examineIfPromising(reached, estimate);
    Optional<Solution> verdict =
        examination
            .filter(Examination::passed)
            .map(Examination::solution)
            .or(() -> proveByRay(reached));
    adviseOnRank(estimate.rank());
    // Errors within the tolerance tie.
    double error = Math.max(estimate.error(), context.settings().tolerance());
    stall.observe(error);
    if (verdict.isEmpty()) {
      adapt(estimate);
    }
    return Optional.of(
        new Step<>(
            examiner.inUsersTerms(
                examination.map(estimate::examined).orElse(estimate.withCertifiedGap(certifiedGap)),
                reached::point),
            candidate(stage, examiner, reached),
            // Where the multipliers are held elsewhere, only the last point can be judged.
            steering.remembersPoints() ? error : 0,
            verdict));
  }

  /** Static, so that a kept point does not keep the method's memory from the next stage. */
  private static Candidate candidate(StageName stage, Examiner examiner, Evaluation reached) {
    return new Candidate(stage, () -> examiner.lift(reached));
  }

  private Optional<Examination> examineIfPromising(Evaluation reached, Estimate estimate) {
    if (!(estimate.error() <= context.settings().tolerance())) {
      return Optional.empty();
    }
    Evaluation screened = reached;
    if (examiner.screens()) {
      Examination own = examine(examiner.steering(), reached);
      if (!own.passed()) {
        return Optional.of(own);
      }
      screened = examiner.steering().evaluate(PointData.of(own.solution().point()));
    }
    Evaluation given = examiner.lift(screened);
    double residual = examiner.judge().residual(given);
    if (residual > estimate.primalResidual() + context.settings().tolerance()) {
      if (examiner.restatement().swapsSides()) {
        // That residual is what the slack lacks to be semidefinite.
        rejected();
        return Optional.empty();
      }
      violatesDropped = residual > PROGRESS * givenResidual;
      givenResidual = residual;
      return Optional.empty();
    }
    return Optional.of(examine(examiner.judge(), given));
  }

  private Examination examine(Judge judge, Evaluation point) {
    context.settings().listener().onTask(Judge.TASK);
    long before = context.work();
    double allowance = MEASURING_SHARE * (double) (before - firstWork) - (double) judgeWork;
    Examination examination = judge.examine(point, stage, Math.max(0, allowance));
    judgeWork += context.work() - before;
    certifiedGap = examination.certifiedGap();
    if (!examination.passed() && !context.mustStop()) {
      rejected();
    }
    return examination;
  }

  /** Only the rank of {@link Method#LOWRANK} falls again, and so says something of the data. */
  private void adviseOnRank(int rank) {
    Hints hints = examiner.problem().hints();
    if (stage.method() == Method.LOWRANK && rank >= hints.highRank() && context.adviseOnce()) {
      context
          .settings()
          .listener()
          .onNotice("the rank has reached " + rank + ": " + hints.advice());
    }
  }

  private Optional<Solution> proveByRay(Evaluation reached) {
    Function<PointData, Optional<Solution>> judge = ray -> examiner.proveInfeasible(ray, stage);
    return raySearch == null || context.mustStop()
        ? ray().flatMap(judge)
        : raySearch.observe(reached, judge);
  }

  @Override
  public boolean hasStalled() {
    return violatesDropped || stall.hasStalled();
  }

  @Override
  public final Optional<Snapshot> snapshot() {
    var state = new MethodState();
    save(state);
    PointData point = evaluation == null ? pointInProgress() : evaluation.point();
    return Optional.of(new Snapshot(stage, examiner.restatement().lift(point), state));
  }
}
