package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.Solution;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.AugmentedLagrangian;
import dev.thincone.core.internal.driver.Candidate;
import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.driver.Examiner;
import dev.thincone.core.internal.driver.Iteration;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.restate.MergedBlocks;
import dev.thincone.core.internal.structure.Restatement;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * When the trust-region stage runs: first if the data calls for it, and otherwise once first-order
 * steps crawl. They get few passes if the Hessian has a cheap factor, and many if it has none.
 */
public final class TrustRegionStages {
  /**
   * With a cheap factor, the passes before the rate is trusted; Newton steps cost about as many.
   */
  private static final long FEW_PASSES = 600;

  /**
   * The first-order steps then go on only if they need at most this many times their passes so far.
   */
  private static final double NEAR_FINISH = 2;

  /**
   * The same two without a cheap factor, when Newton steps gain only from their long Krylov runs.
   */
  private static final long MANY_PASSES = 10_000;

  private static final double FAR_FINISH = 10;

  private final ProblemData problem;
  private final Function<Restatement, Examiner> examiners;
  private final Blas blas;
  private final SolveContext context;

  /**
   * The problem with its blocks merged, and its layout, from when they are needed until they are
   * used.
   */
  private @Nullable Prepared prepared;

  private boolean takesProblem;
  private boolean wentFirst;
  private boolean tookOver;

  private record Prepared(Restatement merged, SecondOrderForm form) {}

  /**
   * Prepares nothing yet.
   *
   * @param examiners gives the examiner of a further restatement of the problem
   */
  public TrustRegionStages(
      ProblemData problem,
      Function<Restatement, Examiner> examiners,
      Blas blas,
      SolveContext context) {
    this.problem = problem;
    this.examiners = examiners;
    this.blas = blas;
    this.context = context;
    takesProblem = problem.isExplicit();
  }

  /** Whether the constraints look like those of a problem on which the stage goes first. */
  public static boolean mayGoFirst(ProblemData problem) {
    return SecondOrderForm.mayGoFirst(problem);
  }

  /** The stage, if the problem is one on which it goes before all others. */
  public Optional<Iteration<Candidate, Solution>> startFirst(
      @Nullable PointData from, MethodState saved) {
    if (takesProblem
        && SecondOrderForm.mayGoFirst(problem)
        && prepare().filter(ready -> ready.form().goesFirst()).isPresent()) {
      wentFirst = true;
      return start(from, saved);
    }
    prepared = null;
    return Optional.empty();
  }

  /** The stage after first-order steps, if it can take the problem and has not been tried. */
  public Optional<Iteration<Candidate, Solution>> startLater(
      @Nullable PointData from, MethodState saved) {
    return wentFirst ? Optional.empty() : start(from, saved);
  }

  /** Whether a first-order stage has given way to it, and so may yet have something to add. */
  public boolean tookOver() {
    return tookOver;
  }

  private Optional<Iteration<Candidate, Solution>> start(
      @Nullable PointData from, MethodState saved) {
    Optional<Prepared> taken = prepare();
    prepared = null;
    return taken.map(
        ready -> {
          Examiner on = examiners.apply(ready.merged());
          SecondOrderForm form = ready.form();
          var stage =
              new AugmentedLagrangian(
                  StageName.TRUST_REGION,
                  new Staircase(form, on.restrict(from), on.steering().unit(), blas, context),
                  new NewtonSchedule(
                      context.settings().tolerance(),
                      form.isDetermined() ? on.problem().length(0) : 0),
                  saved,
                  on,
                  context);
          stage.giveWayWhen(crawling(() -> false));
          return stage;
        });
  }

  /**
   * The test, for a first-order stage that starts now, of whether it should give way to this one.
   */
  public Predicate<Estimate> takesOver() {
    Predicate<Estimate> crawls = crawling(this::hasCheapFactor);
    return estimate -> {
      tookOver = !wentFirst && takesProblem && crawls.test(estimate) && prepare().isPresent();
      return tookOver;
    };
  }

  /** A dense problem has none, and is spared the layout that would show it. */
  private boolean hasCheapFactor() {
    return SecondOrderForm.isSparse(problem)
        && prepare().filter(ready -> ready.form().hasCheapFactor()).isPresent();
  }

  private Predicate<Estimate> crawling(BooleanSupplier hasCheapFactor) {
    var rate = new ConvergenceRate(context.settings().tolerance(), context.passes());
    return estimate -> {
      rate.observe(estimate.passes(), estimate.error());
      return !context.mustStop()
          && rate.crawls(FEW_PASSES, NEAR_FINISH)
          && (hasCheapFactor.getAsBoolean() || rate.crawls(MANY_PASSES, FAR_FINISH));
    };
  }

  private Optional<Prepared> prepare() {
    if (prepared == null && takesProblem) {
      Restatement merged = MergedBlocks.all(problem);
      takesProblem = SecondOrderForm.takes(merged.problem());
      prepared =
          takesProblem
              ? new Prepared(merged, new SecondOrderForm(merged.problem(), context))
              : null;
    }
    return Optional.ofNullable(prepared);
  }
}
