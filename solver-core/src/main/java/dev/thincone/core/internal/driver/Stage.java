package dev.thincone.core.internal.driver;

import dev.thincone.core.Solution;
import dev.thincone.core.internal.problem.PointData;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One algorithm in a method's list. When it stalls, the next takes over.
 *
 * @param handover which point of the earlier stages it starts from
 */
public record Stage(StageName name, Handover handover, Starter starter) {

  /** Sets a stage's algorithm up. */
  @FunctionalInterface
  public interface Starter {
    /**
     * The algorithm at its start; empty if it turns out not to apply.
     *
     * @param from a point of the problem as given, or null to start from scratch
     * @param saved what this stage has left in a checkpoint; empty unless the solve is resumed
     */
    Optional<Iteration<Candidate, Solution>> start(@Nullable PointData from, MethodState saved);
  }

  /** Picks an earlier stage's point. If it picks none, the stage starts where the solve did. */
  @FunctionalInterface
  public interface Handover {
    /** The last point, however poor. */
    Handover LAST = SolveDriver::last;

    /** The best point, unless its relative error is so large that it is worthless. */
    Handover BEST = bestBelow(1);

    /** No point. */
    Handover NONE = driver -> Optional.empty();

    /** The point to start from. */
    Optional<Candidate> pick(SolveDriver<Candidate, Solution> driver);

    /** The best point, if its error is below this. */
    static Handover bestBelow(double error) {
      return driver -> driver.best().filter(unused -> driver.bestError() < error);
    }
  }
}
