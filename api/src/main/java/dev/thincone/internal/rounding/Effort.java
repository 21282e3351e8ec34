package dev.thincone.internal.rounding;

import dev.thincone.core.Cancellation;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;

/**
 * How long one rounding may search. It is counted in work, so that a seed fixes the result. The
 * clock only cuts the search short, a little after the time limit or a cancellation.
 */
public final class Effort {
  /** The fraction of the work that is left after a limit or an interrupt, when the user waits. */
  private static final double HURRIED_SHARE = 0.2;

  /** Seconds for which a search may go on once it should stop; enough for most graphs to finish. */
  private static final double GRACE_SECONDS = 0.5;

  private final Settings settings;
  private final double share;
  private final long startNanos = System.nanoTime();

  /** The seconds from the start of the rounding at which it ends. */
  private double deadline;

  private Effort(Solution solution, Settings settings) {
    this.settings = settings;
    Status status = solution.status();
    boolean stopped = status == Status.TIME_LIMIT || status == Status.INTERRUPTED;
    share = stopped ? HURRIED_SHARE : 1;
    double left =
        settings
            .timeLimit()
            .map(limit -> limit.toSeconds() + 1e-9 * limit.toNanosPart() - solution.seconds())
            .orElse(Double.POSITIVE_INFINITY);
    deadline = Math.max(0, left) + GRACE_SECONDS;
  }

  /** Starts the clock of a rounding that follows a solve with these settings. */
  public static Effort after(Solution solution, Settings settings) {
    return new Effort(solution, settings);
  }

  /** The work to spend: what is wanted, but at least {@code least} and at most a share of most. */
  long work(long least, long wanted, long most) {
    return Math.max(least, Math.min(wanted, (long) (share * (double) most)));
  }

  /** Whether the search should return what it has. */
  boolean isOver() {
    double seconds = 1e-9 * (double) (System.nanoTime() - startNanos);
    if (Thread.currentThread().isInterrupted()
        || settings.cancellation().filter(Cancellation::isCancelled).isPresent()) {
      deadline = Math.min(deadline, seconds + GRACE_SECONDS);
    }
    return seconds >= deadline;
  }
}
