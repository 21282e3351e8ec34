package dev.thincone.core.internal.driver;

import dev.thincone.core.Method;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.judge.Evaluation;
import dev.thincone.core.internal.judge.Examination;
import dev.thincone.core.internal.judge.Judge;
import org.jspecify.annotations.Nullable;

/** How a method ended: with the judge's verdict, or with a point that another may start from. */
public sealed interface Attempt {
  /** An attempt that the judge has ended. */
  static Attempt decided(Solution solution) {
    return new Decided(solution);
  }

  /** The solution, if no other method is to run. */
  Solution conclude(Judge judge);

  /** The judge has found the problem solved or infeasible. */
  record Decided(Solution solution) implements Attempt {
    @Override
    public Solution conclude(Judge judge) {
      return solution;
    }
  }

  /**
   * The method has met a limit, stalled or spent its budget.
   *
   * @param best its best point
   * @param error its own estimate of that point's largest error
   * @param examined the best point that the judge has measured and refused, if any
   */
  record Open(
      Method method, Evaluation best, double error, Status reason, @Nullable Examination examined)
      implements Attempt {
    /** An attempt none of whose points the judge has measured. */
    public Open(Method method, Evaluation best, double error, Status reason) {
      this(method, best, error, reason, null);
    }

    /** The later attempt, with this one's point if that is the better. */
    public Attempt followedBy(Attempt later) {
      if (!(later instanceof Open open)) {
        return later;
      }
      Open better = open.error < error ? open : this;
      return new Open(
          better.method,
          better.best,
          better.error,
          open.reason,
          examined == null ? open.examined : examined);
    }

    @Override
    public Solution conclude(Judge judge) {
      return examined == null
          ? judge.conclude(best, reason, method)
          : judge.conclude(best, reason, method, examined);
    }
  }
}
