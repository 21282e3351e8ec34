package dev.thincone.internal.rounding;

import dev.thincone.core.Status;

/** How long a rounding may search. It is counted in work, so that a seed fixes the result. */
public enum Effort {
  /** After a solve that ended by itself. */
  FULL(1),

  /** After a time limit or an interrupt, when the user is waiting. */
  HURRIED(0.2);

  private final double share;

  Effort(double share) {
    this.share = share;
  }

  /** The effort that suits the way in which a solve ended. */
  public static Effort after(Status status) {
    return status == Status.TIME_LIMIT || status == Status.INTERRUPTED ? HURRIED : FULL;
  }

  /** The work to spend: what is wanted, but at least {@code least} and at most a share of most. */
  long work(long least, long wanted, long most) {
    return Math.max(least, Math.min(wanted, (long) (share * (double) most)));
  }
}
