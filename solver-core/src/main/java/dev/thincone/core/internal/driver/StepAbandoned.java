package dev.thincone.core.internal.driver;

import dev.thincone.core.Status;

/**
 * Unwinds a step that has no usable result halfway, such as a factorisation, when time is up or the
 * user has cancelled. The driver ends the solve with the best earlier point.
 */
public final class StepAbandoned extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Status reason;

  /** The reason is {@link Status#TIME_LIMIT} or {@link Status#INTERRUPTED}. */
  public StepAbandoned(Status reason) {
    super(reason.label());
    this.reason = reason;
  }

  /** The status that the solve ends with. */
  public Status reason() {
    return reason;
  }
}
