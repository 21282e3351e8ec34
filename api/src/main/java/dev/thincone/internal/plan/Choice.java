package dev.thincone.internal.plan;

import dev.thincone.conic.internal.form.Costs;
import dev.thincone.core.Method;
import dev.thincone.core.internal.driver.Snapshot;
import dev.thincone.core.internal.driver.StageName;

/**
 * A method in a plan.
 *
 * @param budget the cost that its stages may spend together, as {@link Costs} counts
 * @param reason why it was chosen, for the user; empty if the user has named it
 * @param onCliques whether it works on the problem's chordal conversion
 */
public record Choice(Method method, double budget, String reason, boolean onCliques) {

  /** The budget of a method that runs until it ends by itself. */
  static final double UNLIMITED = Double.POSITIVE_INFINITY;

  /** A method on the whole blocks. */
  Choice(Method method, double budget, String reason) {
    this(method, budget, reason, false);
  }

  /** Whether a checkpoint was saved by this method. */
  boolean hasSaved(Snapshot snapshot) {
    return snapshot.method() == method && onCliques == (snapshot.stage() == StageName.IPM_CHORDAL);
  }
}
