package dev.thincone.cli.internal.process;

import dev.thincone.core.Status;

/** The exit codes. */
public final class ExitCode {
  public static final int SUCCESS = 0;

  /** The solution given to {@code verify} is not within the tolerance, or an output disagrees. */
  public static final int REJECTED = 1;

  public static final int BAD_INPUT = 2;
  public static final int INFEASIBLE = 3;
  public static final int LIMIT = 4;

  /** The heap was too small, or Thincone has a bug. */
  public static final int INTERNAL_ERROR = 70;

  public static final int INTERRUPTED = 130;

  private ExitCode() {}

  public static int of(Status status) {
    return switch (status) {
      case OPTIMAL -> SUCCESS;
      case PRIMAL_INFEASIBLE, DUAL_INFEASIBLE -> INFEASIBLE;
      case TIME_LIMIT, ITERATION_LIMIT, STALLED -> LIMIT;
      case INTERRUPTED -> INTERRUPTED;
    };
  }
}
