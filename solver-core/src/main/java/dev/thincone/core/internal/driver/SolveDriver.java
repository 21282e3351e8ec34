package dev.thincone.core.internal.driver;

import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one loop of all methods. It reports progress, keeps the best point, writes checkpoints, and
 * stops at a verdict, a limit, a stall or a breakdown. Several methods may run on it in turn.
 *
 * @param <P> a point
 * @param <V> a judge's verdict
 */
public final class SolveDriver<P, V> {

  /** A method is near its end if its error is within this multiple of the tolerance. */
  private static final double NEAR = 20;

  /**
   * It may then overdraw this many times its budget, since the next method would begin far behind.
   */
  private static final double OVERDRAFT = 2;

  private final SolveContext context;
  private @Nullable P best;
  private double bestError = Double.POSITIVE_INFINITY;
  private boolean bestIsOwn;
  private @Nullable P last;
  private Status reason = Status.STALLED;
  private double budget = Double.POSITIVE_INFINITY;
  private double overdraft;
  private boolean isNear;

  /** Has no point yet, and an unlimited budget. */
  public SolveDriver(SolveContext context) {
    this.context = context;
  }

  /** Allows the runs that follow this many multiply-adds in all, as passes count them. */
  public void allow(double multiplyAdds) {
    budget = multiplyAdds;
    overdraft = OVERDRAFT * multiplyAdds;
    isNear = false;
  }

  /** Whether any of that budget is left. */
  public boolean hasBudget() {
    return budget >= (isNear ? -overdraft : 0);
  }

  /** Runs a method to its verdict. Without one, {@link #reason} tells why it has ended. */
  public Optional<V> run(Iteration<P, V> method) {
    context.checkpoints().follow(method::snapshot);
    bestIsOwn = false;
    reason = Status.STALLED;
    Optional<V> verdict = guarded(() -> iterate(method));
    if (verdict.isEmpty() && reason != Status.STALLED) {
      context.checkpoints().save();
    }
    context.checkpoints().follow(Optional::empty);
    return verdict.or(method::reserve);
  }

  private Optional<V> iterate(Iteration<P, V> method) {
    do {
      long before = context.work();
      last = null; // A factor can take a large share of the heap.
      Iteration.Step<P, V> step = method.step().orElse(null);
      budget -= (double) (context.work() - before);
      if (step != null) {
        context.settings().listener().onProgress(step.progress());
        keep(step.point(), step.error());
        isNear |= step.error() <= NEAR * context.settings().tolerance();
        if (step.verdict().isPresent()) {
          return step.verdict();
        }
        context.checkpoints().endIteration();
      }
      reason = context.limitMet().orElse(Status.STALLED);
    } while (last != null && reason == Status.STALLED && !method.hasStalled() && hasBudget());
    return Optional.empty();
  }

  /**
   * The result of some work, such as a method's set-up; empty if it broke down or was abandoned.
   */
  public <T> Optional<T> guarded(Supplier<Optional<T>> work) {
    try {
      return work.get();
    } catch (StepAbandoned abandoned) {
      reason = abandoned.reason();
    } catch (NumericalBreakdown breakdown) {
      reason = context.limitMet().orElse(Status.STALLED);
    }
    return Optional.empty();
  }

  /**
   * Takes a point, such as the start. In a tie the later point of a run wins, being the better
   * converged, but an earlier run keeps its own.
   */
  public void keep(P point, double error) {
    last = point;
    if (best == null || error < bestError || (error == bestError && bestIsOwn)) {
      bestIsOwn = true;
      best = point;
      bestError = Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }
  }

  /** The limit that ended the last run, or else {@link Status#STALLED}. */
  public Status reason() {
    return reason;
  }

  /** The point of least error in all runs. */
  public Optional<P> best() {
    return Optional.ofNullable(best);
  }

  /** That point's error; infinite if there is none. */
  public double bestError() {
    return bestError;
  }

  /** The point of the last step, if that step had one. */
  public Optional<P> last() {
    return Optional.ofNullable(last);
  }
}
