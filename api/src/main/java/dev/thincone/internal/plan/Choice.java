package dev.thincone.internal.plan;

import dev.thincone.conic.internal.form.Costs;
import dev.thincone.core.Method;

/**
 * A method in a plan.
 *
 * @param budget the cost that its stages may spend together, as {@link Costs} counts
 * @param reason why it was chosen, for the user; empty if the user has named it
 */
public record Choice(Method method, double budget, String reason) {

  /** The budget of a method that runs until it ends by itself. */
  static final double UNLIMITED = Double.POSITIVE_INFINITY;
}
