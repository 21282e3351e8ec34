package dev.thincone.core.internal.driver;

import dev.thincone.core.internal.judge.Evaluation;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.Restatement;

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

  /** Evaluates on the problem as given a point that was evaluated on the restated one. */
  public Evaluation lift(Evaluation restated) {
    return restatement.isIdentity() ? restated : judge.evaluate(restatement.lift(restated.point()));
  }
}
