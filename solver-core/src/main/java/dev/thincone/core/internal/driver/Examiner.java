package dev.thincone.core.internal.driver;

import dev.thincone.core.Solution;
import dev.thincone.core.internal.judge.Evaluation;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.Restatement;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The judges of a stage that works on a {@link Restatement}. Only the judge of the problem as given
 * has a verdict; that of the restated problem steers, and is cheaper to ask.
 */
public record Examiner(Judge judge, Judge steering, Restatement restatement) {

  /** For a stage that works on the problem as given. */
  public static Examiner of(Judge judge) {
    return new Examiner(judge, judge, Restatement.none(judge.problem()));
  }

  /** The problem that the stage works on. */
  public ProblemData problem() {
    return restatement.problem();
  }

  /** A point of the problem as given, if there is one, as a start for the stage. */
  public @Nullable PointData restrict(@Nullable PointData start) {
    return start == null ? null : restatement.restrict(start);
  }

  /**
   * The infeasible outcome, if a ray of the stage's problem proves one for the problem as given.
   */
  public Optional<Solution> proveInfeasible(PointData ray, StageName stage) {
    if (restatement.isCostlyToLift() && steering.proveInfeasible(ray, stage).isEmpty()) {
      return Optional.empty();
    }
    return judge.proveInfeasible(restatement.liftRay(ray), stage);
  }

  /** An estimate with the objectives that the user knows, which may cost an evaluation. */
  public Estimate inUsersTerms(Estimate estimate, Supplier<PointData> restated) {
    if (restatement.keepsObjective()) {
      return restatement.swapsSides() ? estimate.withSidesSwapped() : estimate;
    }
    Evaluation given = judge.evaluate(restatement.lift(restated.get()));
    return estimate.withObjectives(given.objective(), judge.plainDualObjective(given));
  }

  /**
   * Whether a point must pass the steering judge before it is lifted. That spares costly lifts, and
   * repairs its multipliers where the problem as given hides that they can be.
   */
  boolean screens() {
    return restatement.isCostlyToLift()
        || (steering.repairsMultipliers() && !judge.problem().isSemidefinite());
  }

  /** Evaluates on the problem as given a point that was evaluated on the restated one. */
  public Evaluation lift(Evaluation restated) {
    return restatement.isIdentity() ? restated : judge.evaluate(restatement.lift(restated.point()));
  }
}
