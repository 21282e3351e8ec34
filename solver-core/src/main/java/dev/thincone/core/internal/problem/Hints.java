package dev.thincone.core.internal.problem;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What an application knows of its problem that the data does not show cheaply. Hints steer a
 * method; the judge never reads them.
 *
 * @param traceBound a bound that the trace of some solution stays well within; may be infinite
 * @param multipliers a guess of y whose slack's lowest eigenvector is near a solution of rank one
 * @param highRank the rank from which the user should be told {@code advice}
 * @param predecessor the form in which stored checkpoints may hold this problem
 */
public record Hints(
    double traceBound,
    @Nullable Supplier<double[]> multipliers,
    int highRank,
    String advice,
    @Nullable Predecessor predecessor) {
  /** Nothing is known. */
  public static final Hints NONE = new Hints(Double.POSITIVE_INFINITY, null, Integer.MAX_VALUE, "");

  /** The hints of a problem that every release has stated alike. */
  public Hints(
      double traceBound, @Nullable Supplier<double[]> multipliers, int highRank, String advice) {
    this(traceBound, multipliers, highRank, advice, null);
  }

  /** The same hints with a predecessor. */
  public Hints after(Predecessor former) {
    return new Hints(traceBound, multipliers, highRank, advice, former);
  }
}
