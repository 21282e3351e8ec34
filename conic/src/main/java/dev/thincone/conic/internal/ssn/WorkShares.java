package dev.thincone.conic.internal.ssn;

import dev.thincone.conic.internal.splitting.Errors;
import dev.thincone.core.internal.driver.MethodState;

/**
 * Divides the work between ADMM and the Newton method, which go their own ways from the warm-up's
 * point. Neither suits every problem: on degenerate ones, such as moment relaxations, conjugate
 * gradients take hundreds of steps for a poor direction, and on ill-conditioned ones ADMM crawls.
 * Each gets work in inverse proportion to the least error that it has reached.
 */
final class WorkShares {
  /** Neither gets more than this many times the other's work, so that the other can catch up. */
  private static final double MAX_RATIO = 8;

  /** What one method has spent, in counted work, and the least error that it has reached. */
  static final class Account {
    private double work;
    private double error = Double.MAX_VALUE;

    void spend(double more) {
      work += more;
    }

    void reach(Errors errors) {
      error = errors.worst() < error ? errors.worst() : error;
    }

    double error() {
      return error;
    }

    private void save(MethodState state, String name) {
      state.put(name + "Work", work).put(name + "Error", error);
    }

    private void restore(MethodState state, String name) {
      work = state.positive(name + "Work", work);
      error = state.number(name + "Error", error);
    }
  }

  private final Account admm = new Account();
  private final Account newton = new Account();

  Account admm() {
    return admm;
  }

  Account newton() {
    return newton;
  }

  boolean admmLeads() {
    return admm.error < newton.error;
  }

  /** Whether ADMM has had less than its share. */
  boolean admmIsDue() {
    double ratio = Math.max(1 / MAX_RATIO, Math.min(MAX_RATIO, newton.error / admm.error));
    return admm.work < ratio * newton.work;
  }

  void save(MethodState state) {
    admm.save(state, "admm");
    newton.save(state, "newton");
  }

  void restore(MethodState state) {
    admm.restore(state, "admm");
    newton.restore(state, "newton");
  }
}
