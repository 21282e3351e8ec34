package dev.thincone.core.internal.model;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What an application knows of its problem that the data does not show cheaply. Hints steer a
 * method; the judge never reads them.
 *
 * @param traceBound a bound that the trace of some solution stays well within; may be infinite
 * @param multipliers a guess of y whose slack's lowest eigenvector is near a solution of rank one
 * @param highRank the rank from which the user should be told {@code advice}
 */
public record Hints(
    double traceBound, @Nullable Supplier<double[]> multipliers, int highRank, String advice) {
  /** Nothing is known. */
  public static final Hints NONE = new Hints(Double.POSITIVE_INFINITY, null, Integer.MAX_VALUE, "");
}
