package dev.thincone.core.internal.outer;

import dev.thincone.core.Method;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.judge.Screening;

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
   */
  record Open(Method method, Screening best, double error, Status reason) implements Attempt {
    /** The later attempt, with this one's point if that is the better. */
    public Attempt followedBy(Attempt later) {
      return later instanceof Open open && !(open.error < error)
          ? new Open(method, best, error, open.reason)
          : later;
    }

    @Override
    public Solution conclude(Judge judge) {
      return judge.conclude(best, reason, method);
    }
  }
}
