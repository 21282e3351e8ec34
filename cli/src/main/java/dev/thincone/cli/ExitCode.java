package dev.thincone.cli;

import dev.thincone.core.Status;

/** The exit codes. */
final class ExitCode {
  static final int SUCCESS = 0;

  /** The solution given to {@code verify} is not within the tolerance, or an output disagrees. */
  static final int REJECTED = 1;

  static final int BAD_INPUT = 2;
  static final int INFEASIBLE = 3;
  static final int LIMIT = 4;

  /** The heap was too small, or Thincone has a bug. */
  static final int INTERNAL_ERROR = 70;

  static final int INTERRUPTED = 130;

  private ExitCode() {}

  static int of(Status status) {
    return switch (status) {
      case OPTIMAL -> SUCCESS;
      case PRIMAL_INFEASIBLE, DUAL_INFEASIBLE -> INFEASIBLE;
      case TIME_LIMIT, ITERATION_LIMIT, STALLED -> LIMIT;
      case INTERRUPTED -> INTERRUPTED;
    };
  }
}
