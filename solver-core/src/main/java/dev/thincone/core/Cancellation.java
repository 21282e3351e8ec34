package dev.thincone.core;

/** A flag that stops every solve whose settings hold it. Safe to use from any thread. */
public final class Cancellation {
  private volatile boolean cancelled;

  /** Creates a flag that is not set. */
  public Cancellation() {}

  /** Asks the solves to return their best point as {@link Status#INTERRUPTED}. */
  public void cancel() {
    cancelled = true;
  }

  /** Whether {@link #cancel} was called. */
  public boolean isCancelled() {
    return cancelled;
  }
}
