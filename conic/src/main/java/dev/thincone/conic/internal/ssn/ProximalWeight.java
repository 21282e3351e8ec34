package dev.thincone.conic.internal.ssn;

import dev.thincone.conic.internal.splitting.Errors;
import dev.thincone.core.internal.driver.MethodState;

/**
 * The weight τ of the proximal term on y, in units of the first σ squared. A solved subproblem
 * leaves the primal residual (τ/σ)(yₖ − y). Where no X is strictly feasible y must travel far, and
 * that residual lingers long after the dual one has gone; τ then falls.
 */
final class ProximalWeight {
  private static final double INITIAL = 1e-2;

  /** The least τ; the method's convergence needs it to settle above zero. */
  private static final double MIN = 1e-8;

  /** τ falls when the primal error is this many times the dual one. */
  private static final double IMBALANCE = 100;

  private static final double DIVISOR = 4;

  private double value = INITIAL;

  double value() {
    return value;
  }

  /** Takes the errors of a solved subproblem. */
  void record(Errors errors, double tolerance) {
    if (errors.primal() > Math.max(tolerance, IMBALANCE * errors.dual())) {
      value = Math.max(MIN, value / DIVISOR);
    }
  }

  void save(MethodState state) {
    state.put("proximalWeight", value);
  }

  void restore(MethodState state) {
    value = state.positive("proximalWeight", value);
  }
}
