package dev.thincone.core.internal.problem;

import java.util.Arrays;

/** The bounds of a box's entries; an absent one is infinite. */
public record Bounds(double[] lower, double[] upper) {
  /** What a block that is no box has. */
  public static final Bounds NONE = new Bounds(new double[0], new double[0]);

  /** A box that is open on every side. */
  static Bounds open(int order) {
    var bounds = new Bounds(new double[order], new double[order]);
    Arrays.fill(bounds.lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(bounds.upper, Double.POSITIVE_INFINITY);
    return bounds;
  }

  /** Throws unless some finite number lies between the two. */
  public static void check(double lower, double upper) {
    if (!(lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
      throw new IllegalArgumentException("no number lies in [" + lower + ", " + upper + "]");
    }
  }
}
