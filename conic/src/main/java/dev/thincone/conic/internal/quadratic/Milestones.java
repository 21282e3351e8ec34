package dev.thincone.conic.internal.quadratic;

import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import java.util.Optional;
import java.util.function.Function;

/** Runs a method, and asks a costly judge only whenever the method's own residual has halved. */
final class Milestones {
  private static final double GAIN = 2;

  /** Without such a fall a solve stalls after this many steps, or as many again as it had taken. */
  private static final int PATIENCE = 2000;

  private Milestones() {}

  /** The last verdict. The judge is told the status to give if the point is not optimal. */
  static <V> V run(
      Steps method, Function<Status, V> judge, Function<V, Status> status, SolveContext context) {
    double record = Double.POSITIVE_INFINITY;
    int recordStep = 0;
    while (true) {
      double residual = method.step();
      int step = context.countIteration();
      Optional<Status> limit = context.limitMet();
      boolean over =
          limit.isPresent()
              || !(residual > 0)
              || step - recordStep > Math.max(PATIENCE, recordStep);
      if (over || residual < record / GAIN) {
        V verdict = judge.apply(limit.orElse(Status.STALLED));
        if (over || status.apply(verdict).isOptimal()) {
          return verdict;
        }
        record = residual;
        recordStep = step;
      }
    }
  }
}
