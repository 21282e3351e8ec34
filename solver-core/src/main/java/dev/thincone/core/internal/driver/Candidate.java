package dev.thincone.core.internal.driver;

import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.judge.Evaluation;
import dev.thincone.core.internal.judge.Judge;
import java.util.function.Supplier;

/**
 * A point that a stage has reached.
 *
 * @param evaluation evaluates it on the problem as given, which few points ever need
 */
public record Candidate(StageName stage, Supplier<Evaluation> evaluation) {

  /** Ends a solve at this point with the given status, unless the point is optimal after all. */
  public Solution conclude(Judge judge, Status reason) {
    return judge.conclude(evaluation.get(), reason, stage);
  }
}
